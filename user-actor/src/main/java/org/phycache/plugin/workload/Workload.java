package org.phycache.plugin.workload;

import java.util.List;
import org.phycache.model.Request;

/** The requests of one user. */
@FunctionalInterface
public interface Workload {
  /**
   * The requests in the slots from {@code from} up to, but without, {@code until}, in order of
   * time. Each call goes on where the last one ended. The requests must not depend on where calls
   * end.
   */
  List<Request> requests(int from, int until);

  /**
   * A slot before which no further request comes, so that the user is left alone until then. By
   * default it is asked in every step.
   */
  default int quietUntil() {
    return 0;
  }
}
