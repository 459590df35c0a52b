package org.phycache.deploy.cli;

import org.phycache.common.error.BadInput;
import picocli.CommandLine.Option;

/** The flag that sizes the actors' thread pool. */
final class ThreadOption {
  private static final int MAX_THREADS = 256;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads per JVM. The result does not depend on it. Default: one per core.")
  private int threads = Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors());

  int count() {
    if (threads < 1 || threads > MAX_THREADS) {
      throw new BadInput(
          "--threads",
          threads + " is out of range",
          "Give a number from 1 to " + MAX_THREADS + ".");
    }
    return threads;
  }
}
