package org.phycache.common.config;

import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/**
 * The keys under {@code hub}. Each CoMP cluster has one, between the server and its stations'
 * links.
 *
 * @param bitsPerSlot of its own link, from the server
 */
public record HubConfig(long bitsPerSlot, double latencySlots, long cacheBits) {
  /** Empty without a rate. */
  static Optional<HubConfig> read(Settings settings, Timing time, ToLongFunction<Setting> sizes) {
    Setting rate = settings.get("hub.rate");
    double latency = time.delaySlots(settings.get("hub.latency"));
    long cacheBits = sizes.applyAsLong(settings.get("hub.cache"));
    return !rate.isSet() || rate.is("none")
        ? Optional.empty()
        : Optional.of(new HubConfig(time.bitsPerSlot(rate), latency, cacheBits));
  }

  /** The scenario as the hubs' policy sees it: as if a hub's cache were a station's. */
  public Scenario asStation(Scenario scenario) {
    Settings settings = scenario.opening().settings();
    Setting placement = settings.get("hub.placement");
    return Scenario.of(
        settings
            .with(
                List.of(
                    new Setting("cache.size", settings.get("hub.cache").value(), "hub.cache"),
                    new Setting("control.placement", placement.value(), placement.place())))
            .withValue("cache.admission", "passing", "hub"));
  }
}
