package org.phycache.deploy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.phycache.model.Mode;
import org.phycache.model.Request;
import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;
import org.phycache.plugin.placement.PlacementPlugin;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.Swap;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;
import org.phycache.plugin.radio.PrecoderPlugin;
import org.phycache.plugin.workload.Workload;
import org.phycache.plugin.workload.WorkloadPlugin;

/** Plug-ins on the tests' class path. None has keys, so they show in no saved scenario. */
public final class TestPlugins {
  private TestPlugins() {}

  /** Named after its class. */
  public abstract static class Named implements Plugin {
    @Override
    public String name() {
      return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
  }

  public static final class Unlinked extends Named implements PlacementPlugin {
    @Override
    public PlacementPolicy create(PluginContext context) {
      return station -> {
        throw new NoClassDefFoundError("example/Helper");
      };
    }
  }

  public static final class Bottomless extends Named implements PrecoderPlugin {
    @Override
    public Precoder create(PluginContext context, Mode mode) {
      throw new StackOverflowError();
    }
  }

  public static final class Negative extends Named implements PlacementPlugin {
    @Override
    public PlacementPolicy create(PluginContext context) {
      return station -> List.of(Swap.admit(-1));
    }
  }

  public static final class Holey extends Named implements WorkloadPlugin {
    @Override
    public Workload create(PluginContext context) {
      return (from, until) -> Collections.singletonList(null);
    }
  }

  /** A random rate of up to 10 bit/s/Hz. */
  public static final class Noisy extends Named implements PrecoderPlugin {
    @Override
    public Precoder create(PluginContext context, Mode mode) {
      return new Precoder() {
        @Override
        public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
          Arrays.setAll(bitsPerHz, user -> 10 * context.random().nextDouble());
        }

        @Override
        public boolean usesWeights() {
          return false;
        }
      };
    }
  }

  /** A random object of a million, in every 250th slot. */
  public static final class Drawing extends Named implements WorkloadPlugin {
    @Override
    public Workload create(PluginContext context) {
      return (from, until) ->
          IntStream.range(from, until)
              .filter(slot -> slot % 250 == 0)
              .mapToObj(slot -> new Request(slot, context.random().nextInt(1_000_000)))
              .toList();
    }
  }
}
