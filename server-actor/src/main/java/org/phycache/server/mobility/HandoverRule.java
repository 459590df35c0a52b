package org.phycache.server.mobility;

import java.util.Arrays;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Dimension;

/**
 * Event A3 of 3GPP TS 38.331, judged at frame starts: a neighbour's mean gain has led by the margin
 * throughout the time to trigger. A lapse resets that neighbour's timer.
 */
public record HandoverRule(double marginDb, int triggerSlots) {
  static final int NOT_LEADING = -1;

  public static HandoverRule read(Scenario scenario) {
    return new HandoverRule(
        scenario
            .get("network.handover.margin")
            .quantity(Dimension.GAIN, "0 dB", "100 dB")
            .doubleValue(),
        scenario.time().slots(scenario.get("network.handover.time-to-trigger")));
  }

  /**
   * The cell that is to serve a user from {@code slot} on. {@code leadingSince} holds its timers,
   * by cell.
   */
  int choose(int slot, int serving, double[] gainsDb, int[] leadingSince) {
    int chosen = serving;
    for (int cell = 0; cell < gainsDb.length; cell++) {
      boolean leads = gainsDb[cell] > gainsDb[serving] + marginDb;
      leadingSince[cell] =
          !leads ? NOT_LEADING : leadingSince[cell] == NOT_LEADING ? slot : leadingSince[cell];
      chosen =
          leads && slot - leadingSince[cell] >= triggerSlots && gainsDb[cell] > gainsDb[chosen]
              ? cell
              : chosen;
    }
    if (chosen != serving) {
      Arrays.fill(leadingSince, NOT_LEADING);
    }
    return chosen;
  }
}
