package org.phycache.deploy.study.paper;

/** What the data says of a claim. */
public enum Verdict {
  HOLDS("holds"),
  DOES_NOT_HOLD("does not hold"),
  WITHIN_NOISE("within noise");

  private final String words;

  Verdict(String words) {
    this.words = words;
  }

  /** From the side, 1, -1 or 0, on which an interval lies, where 1 favours the claim. */
  static Verdict of(int side) {
    return side > 0 ? HOLDS : side < 0 ? DOES_NOT_HOLD : WITHIN_NOISE;
  }

  public int side() {
    return this == HOLDS ? 1 : this == DOES_NOT_HOLD ? -1 : 0;
  }

  @Override
  public String toString() {
    return words;
  }
}
