package org.phycache.deploy.cluster.job;

import java.util.List;
import java.util.function.Function;

/** Does jobs, several at a time. */
public interface Workforce extends AutoCloseable {
  /**
   * Gives {@code results} each job's result once, on the calling thread, as soon as it is in. It
   * answers with any further jobs, which are done too.
   */
  void run(List<Job> jobs, Function<JobResult, List<Job>> results);

  @Override
  void close();
}
