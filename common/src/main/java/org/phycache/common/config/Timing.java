package org.phycache.common.config;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import org.phycache.common.settings.Dimension;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

/**
 * The keys under {@code time}, and conversions between seconds and slots.
 *
 * @param stepSlots how many slots the actors work through per exchange of messages
 * @param pace virtual seconds per second of the wall clock; empty to run as fast as possible
 */
public record Timing(BigDecimal slotSeconds, int frameSlots, int stepSlots, OptionalDouble pace) {
  /** Leaves room to add two slot numbers in an {@code int}. */
  public static final int MAX_SLOTS = 1_000_000_000;

  private static final int MAX_FRAME_SLOTS = 100_000;

  static Timing read(Settings settings) {
    BigDecimal slot = settings.get("time.slot").quantity(Dimension.TIME, "1 us", "1 h");
    int frame = wholeSlots(settings, "time.frame", slot);
    Setting stepSetting = settings.get("time.step");
    int step =
        stepSetting.is("frame") || stepSetting.is("1 frame")
            ? frame
            : wholeSlots(settings, "time.step", slot);
    if (frame % step != 0) {
      throw stepSetting.badValue(
          "does not divide the frame of " + frame + " slots",
          "Choose a divisor, such as 1 slot or frame.");
    }
    return new Timing(slot, frame, step, settings.get("time.pace").factorUnless("unlimited"));
  }

  /** With a step that also divides so many slots. */
  Timing steppingWithin(int slots) {
    return new Timing(
        slotSeconds,
        frameSlots,
        BigInteger.valueOf(stepSlots).gcd(BigInteger.valueOf(slots)).intValue(),
        pace);
  }

  /** A duration, rounded up to slots. */
  public int slots(Setting duration) {
    return slots(duration, RoundingMode.CEILING);
  }

  public int slots(Setting duration, RoundingMode rounding) {
    BigDecimal slots = seconds(duration, slotSeconds).divide(slotSeconds, 0, rounding);
    if (slots.compareTo(BigDecimal.valueOf(MAX_SLOTS)) > 0) {
      throw duration.badValue(
          "is more than " + MAX_SLOTS + " slots", "Shorten it, or lengthen time.slot.");
    }
    return slots.intValue();
  }

  /** A duration of at least one slot. */
  public int positiveSlots(Setting duration) {
    if (slots(duration) == 0) {
      throw duration.badValue("is no time at all", "Give a longer one.");
    }
    return slots(duration);
  }

  /** The fewest slots, up to {@link #MAX_SLOTS}, that last {@code seconds}. */
  public int slotsCovering(int seconds) {
    return BigDecimal.valueOf(seconds)
        .divide(slotSeconds, 0, RoundingMode.CEILING)
        .min(BigDecimal.valueOf(MAX_SLOTS))
        .intValue();
  }

  /** In decimal arithmetic, so that 9 slots of 2 ms print as 0.018. */
  public double seconds(double slots) {
    // A whole number needs no printing to become a decimal.
    return slotSeconds
        .multiply(
            slots == (int) slots ? BigDecimal.valueOf((long) slots) : BigDecimal.valueOf(slots))
        .doubleValue();
  }

  /** How much of something that comes at this rate per second falls into one slot. */
  public double perSlot(double perSecond) {
    return seconds(perSecond);
  }

  /** A rate, rounded down to whole bits per slot. */
  public long bitsPerSlot(Setting rate) {
    return rate.quantity(Dimension.BIT_RATE, "0 bps", "10 Tbps").multiply(slotSeconds).longValue();
  }

  /** A delay in slots, not yet rounded, since delays add first. */
  public double delaySlots(Setting delay) {
    slots(delay);
    return seconds(delay, slotSeconds).divide(slotSeconds, MathContext.DECIMAL64).doubleValue();
  }

  /** The first frame start at or after {@code slot}. */
  public int frameStartFrom(int slot) {
    return slot + Math.floorMod(-slot, frameSlots);
  }

  public boolean startsFrame(int slot) {
    return slot % frameSlots == 0;
  }

  private static BigDecimal seconds(Setting duration, BigDecimal slot) {
    if (duration.is("slot")) {
      return slot;
    }
    return duration
        .in("slot", "slots")
        .filter(count -> count.signum() >= 0)
        .map(slot::multiply)
        .orElseGet(() -> duration.quantity(Dimension.TIME, "0 s", "10000 d"));
  }

  private static int wholeSlots(Settings settings, String key, BigDecimal slot) {
    Setting length = settings.get(key);
    BigDecimal[] slots = seconds(length, slot).divideAndRemainder(slot);
    if (slots[1].signum() != 0
        || slots[0].signum() == 0
        || slots[0].compareTo(BigDecimal.valueOf(MAX_FRAME_SLOTS)) > 0) {
      throw new BadInput(
          settings.blame(key, "time.slot").place(),
          "%s = %s is not a whole number of slots of %s"
                  .formatted(key, length.text(), settings.get("time.slot").text())
              + " (from 1 to "
              + MAX_FRAME_SLOTS
              + ")",
          "Make " + key + " a multiple of time.slot, or count slots: " + key + " = 250 slots.");
    }
    return slots[0].intValue();
  }
}
