package org.phycache.common.plugin;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.phycache.common.random.RandomStream;
import org.phycache.plugin.Plugin;

/** The one stream of one instance of a plug-in. */
public final class PluginRandom implements RandomGenerator {
  private final long key;
  private SplittableRandom stream;

  public PluginRandom(long seed, Plugin plugin, int index) {
    key =
        RandomStream.PLUGIN
            .open(seed, (long) plugin.name().hashCode() << Integer.SIZE | index)
            .nextLong();
    stream = new SplittableRandom(key);
  }

  /** Changes to a slot's own stream, for an instance that sees only some of the slots. */
  public void startSlot(int slot) {
    stream = new SplittableRandom(RandomStream.mix(key + RandomStream.mix(slot)));
  }

  @Override
  public long nextLong() {
    return stream.nextLong();
  }

  @Override
  public int nextInt() {
    return stream.nextInt();
  }

  @Override
  public void nextBytes(byte[] bytes) {
    stream.nextBytes(bytes);
  }
}
