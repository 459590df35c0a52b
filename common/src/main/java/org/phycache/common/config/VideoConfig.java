package org.phycache.common.config;

import java.util.Optional;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;

/**
 * The keys under {@code workload.video} that say how users watch.
 *
 * @param pauseSlots a mean; likewise {@code watchSlots}, which is infinite for whole titles
 * @param sessions the most that one user has
 */
public record VideoConfig(
    double pauseSlots, double watchSlots, int sessions, int bufferSlots, int reactionSlots) {
  public static final String MODEL = "video";

  /** Empty unless the users watch video. */
  static Optional<VideoConfig> read(KeyValues values, Timing time) {
    if (values.settings().find(Keys.WORKLOAD_MODEL).filter(model -> model.is(MODEL)).isEmpty()) {
      return Optional.empty();
    }

    Setting reaction = values.setting(Keys.WORKLOAD_VIDEO_REACTION);
    int reactionSlots = values.get(Keys.WORKLOAD_VIDEO_REACTION);
    if (reactionSlots != time.delaySlots(reaction) || time.frameSlots() % reactionSlots != 0) {
      throw reaction.badValue(
          "is no whole number of slots that divides the frame of " + time.frameSlots() + " slots",
          "Choose a divisor, such as " + time.frameSlots() + " slots or 1 slot.");
    }

    return Optional.of(
        new VideoConfig(
            values.get(Keys.WORKLOAD_VIDEO_PAUSE),
            values.get(Keys.WORKLOAD_VIDEO_WATCH).orElse(Double.POSITIVE_INFINITY),
            values.get(Keys.WORKLOAD_VIDEO_SESSIONS).orElse(Integer.MAX_VALUE),
            values.get(Keys.WORKLOAD_VIDEO_BUFFER),
            reactionSlots));
  }
}
