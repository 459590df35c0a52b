package org.phycache.deploy.live.gateway;

/** Why a client does not get what it asked for. The message is for its user. */
public final class Refusal extends RuntimeException {
  private final int status;

  /** {@code status} is the HTTP code that says the same. */
  public Refusal(int status, String message) {
    super(message, null, false, false);
    this.status = status;
  }

  public int status() {
    return status;
  }

  static Refusal changed() {
    return new Refusal(
        409, "The file changed or became unreadable while it was served. Ask again.");
  }
}
