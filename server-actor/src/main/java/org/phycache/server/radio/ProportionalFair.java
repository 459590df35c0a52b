package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.stream.DoubleStream;
import org.phycache.model.Mode;

/**
 * Puts forward the user with the best mean channel for the rate that it has had of late, in either
 * mode. That rate is an exponential average over 100 slots.
 */
final class ProportionalFair implements UserScheduler {
  private static final double GAIN = 0.01;

  /** What is left of an average after so many slots. Older ones count as the last. */
  private static final double[] DECAY =
      DoubleStream.iterate(1, left -> left * (1 - GAIN)).limit(4000).toArray();

  /** Keeps apart the users that have never been served. */
  private static final double LEAST_BITS = 1e-9;

  private record Average(int slot, double bits) {
    double at(int now) {
      return bits * DECAY[Math.min(DECAY.length - 1, now - slot)];
    }
  }

  private final ClusterRadio radio;
  private final Int2ObjectMap<Average> averages = new Int2ObjectOpenHashMap<>();

  ProportionalFair(ClusterRadio radio) {
    this.radio = radio;
    averages.defaultReturnValue(new Average(0, 0));
  }

  @Override
  public double priority(int slot, Mode mode, int member, int user, double weight) {
    return radio.efficiency(user) / Math.max(LEAST_BITS, averages.get(user).at(slot));
  }

  @Override
  public void onServed(int slot, Mode mode, int member, int user, long bits) {
    averages.put(user, new Average(slot, averages.get(user).at(slot) + GAIN * (double) bits));
  }
}
