package org.phycache.common.error;

/** A run with valid input could not finish. The message is for the user. */
public final class RunFailed extends RuntimeException {
  public RunFailed(String message) {
    super(message);
  }

  public RunFailed(String message, Throwable cause) {
    super(message, cause);
  }
}
