package org.phycache.deploy.cluster.job;

/** How a job ended. */
public sealed interface JobResult {
  String id();

  /** With the run's summary, as JSON. */
  record Done(String id, String summary) implements JobResult {}

  /** With a message for the user. */
  record Broken(String id, String message) implements JobResult {}
}
