package org.phycache.deploy.study.job;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.settings.Setting;
import org.phycache.server.radio.FadingRates;
import org.phycache.server.radio.RateSource;

/**
 * Shares the radio's rates between runs that have the same channel. They are over half of a run's
 * work, and most sweeps vary nothing that they depend on but the seed.
 */
final class RateCache {
  /** All that the rates depend on. A precoder of a plug-in may read any key of its block. */
  private record ChannelKey(
      long seed,
      BigDecimal slotSeconds,
      List<Setting> network,
      List<Setting> radio,
      List<Setting> plugins) {
    static ChannelKey of(Scenario scenario) {
      return new ChannelKey(
          scenario.seed(),
          scenario.time().slotSeconds(),
          scenario.settings().under("network"),
          scenario.settings().under("radio"),
          scenario.settings().under("plugins"));
    }
  }

  private record Key(ChannelKey channel, double power, int from, int until) {}

  private final Map<Key, ServerMessage.Rates> blocks = new LinkedHashMap<>();
  private long room = Runtime.getRuntime().maxMemory() / 8;
  private @Nullable ChannelKey newest;

  Supplier<RateSource> sources(RunPlan plan) {
    ChannelKey channel = ChannelKey.of(plan.scenario());
    begin(channel);
    return () -> {
      RateSource fresh = new FadingRates(plan);
      return new RateSource() {
        private double power = 1;

        @Override
        public ServerMessage.Rates rates(int from, int until) {
          Key key = new Key(channel, power, from, until);
          ServerMessage.Rates known = get(key);
          return known != null ? known : put(key, fresh.rates(from, until));
        }

        @Override
        public void setPower(double factor) {
          power = factor;
          fresh.setPower(factor);
        }
      };
    };
  }

  /** Jobs come seed by seed, so an earlier channel will not be asked for again. */
  private synchronized void begin(ChannelKey channel) {
    if (!channel.equals(newest)) {
      newest = channel;
      blocks.values().forEach(block -> room += bytes(block));
      blocks.clear();
    }
  }

  private synchronized ServerMessage.@Nullable Rates get(Key key) {
    return blocks.get(key);
  }

  private synchronized ServerMessage.Rates put(Key key, ServerMessage.Rates block) {
    if (key.channel().equals(newest)
        && room >= bytes(block)
        && blocks.putIfAbsent(key, block) == null) {
      room -= bytes(block);
    }
    return block;
  }

  private static long bytes(ServerMessage.Rates block) {
    return 3L * Long.BYTES * block.comp().size();
  }
}
