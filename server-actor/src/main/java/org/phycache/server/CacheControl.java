package org.phycache.server;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.config.BackhaulConfig;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.CacheReport;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.server.placement.CacheManager;
import org.phycache.server.placement.Placements;
import org.phycache.server.recovery.Recovery;
import org.phycache.server.vip.VipCounts;

/** At each frame start, hears the base stations' cache reports and sends their new orders. */
final class CacheControl {
  private final Scenario scenario;
  private final Outbox outbox;
  private final Recovery recovery;
  private final Int2LongOpenHashMap networkRequests = new Int2LongOpenHashMap();
  private final List<CacheManager> caches = new ArrayList<>();
  private final long[] backhaulBits;

  CacheControl(RunPlan plan, VipCounts counts, Outbox outbox, Recovery recovery) {
    this.outbox = outbox;
    this.recovery = recovery;
    scenario = plan.scenario();
    for (int cell = 0; cell < scenario.cells(); cell++) {
      caches.add(
          new CacheManager(cell, scenario, Placements.create(plan, cell), counts, networkRequests));
    }
    backhaulBits = new long[scenario.cells()];
  }

  /** R_d of each base station in this frame. The array is live. */
  long[] backhaulBits() {
    return backhaulBits;
  }

  /** Returns how many objects were admitted. */
  int startFrame(int slot, List<ServerMessage.Uplink> uplinks) {
    int placements = 0;
    BackhaulConfig backhaul = scenario.backhaul();
    for (int cell = 0; cell < caches.size(); cell++) {
      for (CacheOrder order : plan(cell, uplinks.get(cell).cache(), slot)) {
        outbox.order(cell, order, slot);
        placements += order.action() == CacheOrder.Action.EVICT ? 0 : 1;
      }
      backhaulBits[cell] =
          caches.get(cell).fetching().isPresent()
              ? backhaul.dataBitsPerSlotWhileFetching(cell)
              : backhaul.bitsPerSlot(cell);
    }
    return placements;
  }

  void onRequest(int user, int object, int slot) {
    networkRequests.addTo(object, 1);
    for (CacheManager cache : caches) {
      cache.setSlot(slot);
      cache.onRequest(user, object);
    }
  }

  private List<CacheOrder> plan(int cell, CacheReport report, int slot) {
    CacheManager cache = caches.get(cell);
    cache.setSlot(slot);
    if (slot == 0) {
      cache.preload().forEach(order -> outbox.order(cell, order, slot));
    }
    if (report instanceof CacheReport.Inventory inventory) {
      cache.adopt(inventory.usable());
      return cache.startFrame(List.of());
    }
    if (!(report instanceof CacheReport.Progress progress)) {
      return List.of();
    }
    if (!progress.missing().isEmpty() && recovery.isFetchOverdue(cell, slot)) {
      progress
          .missing()
          .forEach(index -> outbox.fetch(cell, cache.fetching().orElseThrow(), index, slot));
    }
    return cache.startFrame(progress.fetched());
  }
}
