package org.phycache.common.plugin;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.phycache.common.random.RandomStream;
import org.phycache.plugin.Plugin;

/** The one stream of one instance of a plug-in. */
public final class PluginRandom implements RandomGenerator {
  /** By how much SplittableRandom moves its seed with each draw. */
  private static final long GAMMA = 0x9e3779b97f4a7c15L;

  private final long key;
  private long seed;

  public PluginRandom(long seed, Plugin plugin, int index) {
    key =
        RandomStream.PLUGIN
            .open(seed, (long) plugin.name().hashCode() << Integer.SIZE | index)
            .nextLong();
    this.seed = key;
  }

  /** Changes to a slot's own stream, for an instance that sees only some of the slots. */
  public void startSlot(int slot) {
    seed = RandomStream.mix(key + RandomStream.mix(slot));
  }

  @Override
  public long nextLong() {
    return draw().nextLong();
  }

  @Override
  public int nextInt() {
    return draw().nextInt();
  }

  /** Runs {@code task} without moving the stream. */
  void aside(Runnable task) {
    long before = seed;
    task.run();
    seed = before;
  }

  /** A SplittableRandom hides its seed, so each draw makes its own. */
  private SplittableRandom draw() {
    seed += GAMMA;
    return new SplittableRandom(seed - GAMMA);
  }
}
