package org.phycache.user.workload;

import java.util.List;
import org.phycache.common.packet.Request;
import org.phycache.common.time.Step;

/** The requests of one user. */
@FunctionalInterface
public interface Workload {
  /** A user that asks for nothing of its own accord. */
  Workload SILENT = step -> List.of();

  /**
   * The requests in the next step, in order of time. They must not depend on the steps' lengths.
   */
  List<Request> requests(Step step);
}
