package org.phycache.deploy.input.table;

import org.phycache.error.BadInput;

/** Ends the reading of a file, where a plain {@link BadInput} would only make one line bad. */
public final class Unreadable extends RuntimeException {
  private final BadInput refusal;

  public Unreadable(BadInput refusal) {
    super(refusal);
    this.refusal = refusal;
  }

  public BadInput refusal() {
    return refusal;
  }
}
