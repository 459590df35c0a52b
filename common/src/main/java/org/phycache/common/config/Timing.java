package org.phycache.common.config;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.SlotScale;
import org.phycache.error.BadInput;

/**
 * The keys under {@code time}, and conversions between seconds and slots.
 *
 * @param stepSlots how many slots the actors work through per exchange of messages
 * @param pace virtual seconds per second of the wall clock; empty to run as fast as possible
 */
public record Timing(BigDecimal slotSeconds, int frameSlots, int stepSlots, OptionalDouble pace)
    implements SlotScale {

  private static final int MAX_FRAME_SLOTS = 100_000;
  private static final double[] POWERS_OF_TEN =
      DoubleStream.iterate(1, power -> 10 * power).limit(16).toArray();

  static Timing read(KeyValues values) {
    int frame = wholeSlots(values, Keys.TIME_FRAME);
    Setting stepSetting = values.get(Keys.TIME_STEP);
    int step = stepSetting.is("frame", "1 frame") ? frame : wholeSlots(values, Keys.TIME_STEP);
    if (frame % step != 0) {
      throw stepSetting.badValue(
          "does not divide the frame of " + frame + " slots",
          "Choose a divisor, such as 1 slot or frame.");
    }
    return new Timing(values.slotSeconds(), frame, step, values.get(Keys.TIME_PACE));
  }

  /** With a step that also divides so many slots. */
  Timing steppingWithin(int slots) {
    return new Timing(
        slotSeconds,
        frameSlots,
        BigInteger.valueOf(stepSlots).gcd(BigInteger.valueOf(slots)).intValue(),
        pace);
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
    // Whole numbers of this size are exact as doubles, so their quotient is rounded just once.
    if (slots == (int) slots
        && slotSeconds.precision() <= 6
        && slotSeconds.scale() >= 0
        && slotSeconds.scale() < POWERS_OF_TEN.length) {
      return slots * slotSeconds.unscaledValue().doubleValue() / POWERS_OF_TEN[slotSeconds.scale()];
    }
    return slotSeconds.multiply(BigDecimal.valueOf(slots)).doubleValue();
  }

  /** How much of something that comes at this rate per second falls into one slot. */
  public double perSlot(double perSecond) {
    return seconds(perSecond);
  }

  /** The first frame start at or after {@code slot}. */
  public int frameStartFrom(int slot) {
    return slot + Math.floorMod(-slot, frameSlots);
  }

  public boolean startsFrame(int slot) {
    return slot % frameSlots == 0;
  }

  private static int wholeSlots(KeyValues values, Key<Setting> key) {
    Setting length = values.get(key);
    BigDecimal slot = values.slotSeconds();
    BigDecimal[] slots = values.secondsOf(length).divideAndRemainder(slot);
    if (slots[1].signum() != 0
        || slots[0].signum() == 0
        || slots[0].compareTo(BigDecimal.valueOf(MAX_FRAME_SLOTS)) > 0) {
      throw new BadInput(
          values.settings().blame(key, Keys.TIME_SLOT).place(),
          "%s = %s is not a whole number of slots of %s (from 1 to %s)"
              .formatted(
                  key, length.text(), values.setting(Keys.TIME_SLOT).text(), MAX_FRAME_SLOTS),
          "Make " + key + " a multiple of time.slot, or count slots: " + key + " = 250 slots.");
    }
    return slots[0].intValue();
  }
}
