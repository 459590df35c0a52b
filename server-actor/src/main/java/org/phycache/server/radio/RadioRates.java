package org.phycache.server.radio;

/** What the radio can carry in the slots of the current step. */
@FunctionalInterface
public interface RadioRates {
  /**
   * Fills in a lineup's rates. A precoder may use its weights to raise the sum of weight times
   * rate.
   */
  void fill(int slot, Lineup lineup);

  /** Like {@link #fill}, and returns that sum. */
  default double weightedSum(int slot, Lineup lineup) {
    if (lineup.isEmpty()) {
      return 0;
    }
    fill(slot, lineup);
    return lineup.weightedSum();
  }
}
