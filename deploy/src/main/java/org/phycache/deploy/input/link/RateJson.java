package org.phycache.deploy.input.link;

import java.util.List;
import java.util.function.Consumer;
import org.phycache.deploy.input.table.Measure;
import org.phycache.deploy.input.text.JsonValue;
import org.phycache.error.BadInput;

/** Reads a link from Sabre's list of periods, or from what {@code iperf3 --json} prints. */
final class RateJson {
  private static final String CURE = LinkTraceFile.CURE;

  private record Form(
      String name, RecordedLink.Parts fields, Measure.Unit time, Measure.Unit rate) {
    Form(String name, String time, String rate) {
      this(
          name,
          new RecordedLink.Parts(time, rate),
          Measure.TIME.in(time).get(0),
          Measure.RATE.in(rate).get(0));
    }
  }

  private static final Form SABRE = new Form("sabre", "duration_ms", "bandwidth_kbps");
  private static final Form IPERF = new Form("iperf3", "seconds", "bits_per_second");

  private RateJson() {}

  static RecordedLink read(JsonValue json, Consumer<String> warnings) {
    JsonValue intervals = json.fields().get("intervals");
    Form form = intervals == null ? SABRE : IPERF;
    // With --omit, iperf3 marks the intervals of TCP's slow start.
    List<JsonValue> rows =
        intervals == null
            ? json.items()
            : intervals.items().stream()
                .map(interval -> interval.field("sum", CURE))
                .filter(sum -> !sum.fields().getOrDefault("omitted", sum).text().equals("true"))
                .toList();
    Periods periods = new Periods();
    double elapsed = 0;
    for (JsonValue row : rows) {
      elapsed += number(row, form.fields().time(), 1e12);
      double factor = form.rate().factor();
      periods.add(
          factor * number(row, form.fields().rate(), LinkTraceFile.MAX_BITS_PER_SECOND / factor),
          elapsed * form.time().factor());
    }
    if (elapsed == 0) {
      throw new BadInput(json.place(), "this is no list of periods that last any time", CURE);
    }
    rows.stream()
        .map(row -> row.fields().get("latency_ms"))
        .filter(latency -> latency != null && latency.number() > 0)
        .findFirst()
        .ifPresent(
            latency ->
                warnings.accept(
                    latency.place()
                        + ": latency_ms is not used. For a steady one, set backhaul.latency."));
    return new RecordedLink(
        form.name(),
        form.fields(),
        new RecordedLink.Parts(form.time().symbol(), form.rate().symbol()),
        List.of(),
        periods);
  }

  private static double number(JsonValue row, String name, double most) {
    return row.field(name, CURE).within(name, 0, most);
  }
}
