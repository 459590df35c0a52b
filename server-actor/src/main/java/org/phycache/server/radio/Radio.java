package org.phycache.server.radio;

import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.common.settings.Choices.Loudness;
import org.phycache.common.settings.Keys;
import org.phycache.model.Mode;
import org.phycache.server.channel.MeanGains;
import org.phycache.server.channel.Serve;
import org.phycache.server.channel.SlotChannels;

/**
 * Where a run's rates come from.
 *
 * @param clusters makes each CoMP cluster's radio
 * @param ahead makes what a channel worker computes with. Empty if rates depend on the queues.
 */
public record Radio(Maker clusters, Optional<Supplier<RateSource>> ahead) {
  /** Makes the radio of one CoMP cluster, which may ask so many channel workers. */
  @FunctionalInterface
  public interface Maker {
    ClusterRadio create(CompCluster cluster, int workers);
  }

  public static Radio of(RunPlan plan) {
    return of(plan, () -> new FadingRates(plan));
  }

  /** {@code sources} must give the rates of {@link FadingRates}, as a cache of them does. */
  public static Radio of(RunPlan plan, Supplier<RateSource> sources) {
    MeanGains gains = new MeanGains(plan);
    return Serve.of(plan) == Serve.ALL
        ? new Radio(
            (cluster, workers) -> feed(new RateOrders(plan, workers), plan, cluster, gains),
            Optional.of(sources))
        : new Radio(
            (cluster, workers) -> new OnDemandRadio(plan, cluster, gains), Optional.empty());
  }

  /** With rates for all users that owe nothing to a channel. */
  public static Radio given(RunPlan plan, Supplier<RateSource> sources) {
    return new Radio(
        (cluster, workers) ->
            new RateFeed(
                cluster,
                new RateOrders(plan, workers),
                Map.of(),
                power -> {},
                user -> new double[0]),
        Optional.of(sources));
  }

  /** Whether the controllers hear of all stations' loads at each frame start. */
  public static boolean exchangesLoads(RunPlan plan) {
    return plan.topology().clusters().size() > 1
        && plan.scenario().get(Keys.RADIO_INTERFERENCE) == Loudness.LOAD;
  }

  /**
   * A slot's channel depends only on the seed, so the server draws it again instead of being sent
   * it.
   */
  private static RateFeed feed(
      RateOrders orders, RunPlan plan, CompCluster cluster, MeanGains gains) {
    SlotChannels channels = new SlotChannels(plan, gains);
    Map<Mode, RadioRates> byMode = new EnumMap<>(Mode.class);
    for (Mode mode : Mode.values()) {
      ModeRadio radio = ModeRadio.of(plan.scenario(), mode, plan.topology().cells(), Serve.ALL);
      if (radio.usesWeights()) {
        byMode.put(mode, (slot, lineup) -> radio.fill(slot, channels.state(slot), lineup));
      }
    }
    return new RateFeed(
        cluster,
        orders,
        byMode,
        channels::setPower,
        user -> IntStream.range(0, cluster.size()).mapToDouble(gains.of(user)::from).toArray());
  }
}
