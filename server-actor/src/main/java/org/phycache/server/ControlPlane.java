package org.phycache.server;

import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.BackhaulConfig;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Route;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.time.Step;
import org.phycache.server.mapping.FollowMapping;
import org.phycache.server.mapping.Mapping;
import org.phycache.server.mapping.PaperMapping;
import org.phycache.server.placement.CacheManager;
import org.phycache.server.placement.Placements;
import org.phycache.server.radio.Offers;
import org.phycache.server.schedule.RadioPolicy;
import org.phycache.server.vip.Forwarding;
import org.phycache.server.vip.VipCounts;

/** The server's first stage in a step: placement, Algorithm 2, and the routing of IPs. */
final class ControlPlane {
  /** What the stage adds to the server's report. */
  record Outcome(int placements, double vipBitSlots, long waitingChunks) {}

  private final Scenario scenario;
  private final RadioPolicy radio;
  private final VipCounts counts;
  private final Outbox outbox;
  private final Mapping mapping;
  private final Forwarding forwarding;
  private final Int2LongOpenHashMap networkRequests = new Int2LongOpenHashMap();
  private final List<CacheManager> caches = new ArrayList<>();
  private final long[] backhaulBits;
  private final long[] allocated;

  ControlPlane(RunPlan plan, Offers offers, RadioPolicy radio, Consumer<Route> onRouted) {
    this.radio = radio;
    scenario = plan.scenario();
    int cells = scenario.cells();
    long chunkBits = scenario.library().chunkBits();
    counts = new VipCounts(cells);
    outbox = new Outbox(scenario, counts, onRouted);
    mapping =
        switch (scenario.control().mapping()) {
          case FOLLOW -> new FollowMapping(counts, outbox, chunkBits);
          case PAPER -> new PaperMapping(cells, outbox, chunkBits);
        };
    forwarding = new Forwarding(scenario, counts, offers, mapping);
    for (int cell = 0; cell < cells; cell++) {
      caches.add(
          new CacheManager(cell, scenario, Placements.create(plan), counts, networkRequests));
    }
    backhaulBits = new long[cells];
    allocated = new long[cells];
  }

  Outcome run(Step step, List<ServerMessage.Uplink> uplinks, Post post) {
    int placements = scenario.time().startsFrame(step.from()) ? place(step.from(), uplinks) : 0;
    Deque<Interest> interests = inOrderOfTime(uplinks);
    double vipBitSlots = 0;
    for (int slot = step.from(); slot < step.until(); slot++) {
      radio.onVirtualSlot(slot, forwarding.run(slot, backhaulBits, allocated), allocated);
      while (!interests.isEmpty() && interests.getFirst().slot() == slot) {
        admit(interests.removeFirst().chunk(), slot);
      }
      vipBitSlots += (double) counts.totalBits();
    }
    outbox.send(step, post);
    return new Outcome(placements, vipBitSlots, mapping.waiting());
  }

  /** Starts a frame, and returns how many objects were admitted. */
  private int place(int slot, List<ServerMessage.Uplink> uplinks) {
    int placements = 0;
    BackhaulConfig backhaul = scenario.backhaul();
    for (int cell = 0; cell < caches.size(); cell++) {
      CacheManager cache = caches.get(cell);
      for (CacheOrder order : slot == 0 ? cache.preload() : List.<CacheOrder>of()) {
        outbox.order(cell, order, slot);
      }
      for (CacheOrder order : cache.startFrame(uplinks.get(cell).fetched())) {
        outbox.order(cell, order, slot);
        placements += order.action() == CacheOrder.Action.EVICT ? 0 : 1;
      }
      backhaulBits[cell] =
          cache.isFetching() ? backhaul.dataBitsPerSlotWhileFetching() : backhaul.bitsPerSlot();
    }
    return placements;
  }

  private void admit(Chunk chunk, int slot) {
    if (chunk.index() == 0) {
      networkRequests.addTo(chunk.object(), 1);
      caches.forEach(cache -> cache.onRequest(chunk.user(), chunk.object()));
    }
    counts.addAtUser(chunk.user(), chunk.object(), scenario.library().chunkBits());
    mapping.arrived(chunk, slot);
  }

  /** Within a slot, IPs keep the order of their cells, and each cell's own order. */
  private static Deque<Interest> inOrderOfTime(List<ServerMessage.Uplink> uplinks) {
    List<Interest> all = new ArrayList<>();
    uplinks.forEach(uplink -> all.addAll(uplink.packets()));
    all.sort(Comparator.comparingInt(Interest::slot));
    return new ArrayDeque<>(all);
  }
}
