package org.phycache.deploy.cluster.job;

import java.util.List;
import java.util.function.Consumer;

/** Does jobs, several at a time. */
public interface Workforce extends AutoCloseable {
  /** Gives {@code results} each job's result once, on the calling thread, as soon as it is in. */
  void run(List<Job> jobs, Consumer<JobResult> results);

  @Override
  void close();
}
