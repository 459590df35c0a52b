package org.phycache.deploy.cluster.job;

import java.time.Duration;
import java.util.ServiceLoader;
import java.util.concurrent.CompletionStage;

/**
 * Does jobs in this JVM. Studies provide it as a service, since a cluster only carries their jobs.
 */
public interface JobRunner extends AutoCloseable {
  /** The service. */
  interface Provider {
    JobRunner start(int threads, Duration timeout);
  }

  static JobRunner start(int threads, Duration timeout) {
    return ServiceLoader.load(Provider.class, Provider.class.getClassLoader())
        .findFirst()
        .orElseThrow()
        .start(threads, timeout);
  }

  /** The stage never fails: a job that does is {@link JobResult.Broken}. */
  CompletionStage<JobResult> submit(Job job);

  @Override
  void close();
}
