package org.phycache.common.config;

import java.util.Optional;
import java.util.function.ToLongFunction;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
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
  static Optional<HubConfig> read(KeyValues values, ToLongFunction<Setting> sizes) {
    long cacheBits = sizes.applyAsLong(values.get(Keys.HUB_CACHE));
    return values
        .get(Keys.HUB_RATE)
        .map(rate -> new HubConfig(rate, values.get(Keys.HUB_LATENCY), cacheBits));
  }

  /** The scenario as the hubs' policy sees it: as if a hub's cache were a station's. */
  public Scenario asStation(Scenario scenario) {
    Settings settings = scenario.opening().settings();
    return Scenario.of(
        settings.with(
            Keys.CACHE_SIZE.set(settings.get(Keys.HUB_CACHE).value(), Keys.HUB_CACHE.name()),
            settings.get(Keys.HUB_PLACEMENT).named(Keys.CONTROL_PLACEMENT.name()),
            Keys.CACHE_ADMISSION.set("passing", "hub")));
  }
}
