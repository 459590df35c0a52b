package org.phycache.deploy.input.log;

import java.util.ArrayList;
import java.util.List;
import org.phycache.deploy.input.table.Role;

/** Results that are more often a misread than a real trace. */
final class Plausibility {
  /** In fewer requests, anything is plausible. */
  private static final int MIN_REQUESTS = 4;

  private Plausibility() {}

  static List<String> doubts(Trace trace) {
    List<String> doubts = new ArrayList<>();
    boolean enough = trace.requests() >= MIN_REQUESTS;
    if (enough
        && trace.clients() == 1
        && !trace.source().columns().user().equalsIgnoreCase(Role.NONE)) {
      doubts.add("all requests come from one client. Check " + Column.USER.key() + ".");
    }
    if ((enough || (!trace.source().timed() && trace.requests() > 1))
        && trace.objects() == trace.requests()) {
      doubts.add(
          "no id occurs twice, so no cache can help. Check that these are objects, and not row"
              + " numbers or whole rows.");
    }
    if (enough && trace.source().timed() && trace.spanSeconds() < 1) {
      doubts.add(
          "all requests fall within one second. Check "
              + Column.TIME.key()
              + " and "
              + TraceOptions.TIME_FORMAT
              + ".");
    }
    return doubts;
  }
}
