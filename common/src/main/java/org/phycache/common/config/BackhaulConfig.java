package org.phycache.common.config;

/**
 * The keys under {@code backhaul}.
 *
 * @param placementShare the share of chunks that placement gets while data waits too
 */
public record BackhaulConfig(long bitsPerSlot, double placementShare, double latencySlots) {
  static BackhaulConfig read(Settings settings, Timing time) {
    return new BackhaulConfig(
        time.bitsPerSlot(settings.get("backhaul.rate")),
        settings.get("backhaul.placement-share").number(0, 1),
        time.delaySlots(settings.get("backhaul.latency")));
  }

  /** What is left for data while an object is being fetched. */
  public long dataBitsPerSlotWhileFetching() {
    return Math.round((1 - placementShare) * bitsPerSlot);
  }
}
