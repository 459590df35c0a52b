package org.phycache.server.hub;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.phycache.common.config.PlanView;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.fault.Cable;
import org.phycache.common.link.LinkEvent;
import org.phycache.common.link.PassingObjects;
import org.phycache.common.network.CompCluster;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Loss;
import org.phycache.common.packet.Payload;
import org.phycache.common.packet.Ready;
import org.phycache.common.packet.Relayed;
import org.phycache.common.protocol.Holdings;
import org.phycache.common.protocol.HubMessage;
import org.phycache.common.protocol.LinkMessage;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.SideReport;
import org.phycache.common.time.Step;

/**
 * A hub's two parts in a step: queue on its link what its cache lacks, and pass on all that it then
 * has.
 */
final class Hub {
  /** Packets of one slot, for one route or for one chunk of a fetch, cross together. */
  private record Crossing(int slot, long ticket, int object, int index) {}

  private static final long FETCH = -1;

  private final CompCluster cluster;
  private final Timing time;
  private final Post post;
  private final HubCache cache;
  private final PassingObjects passing;
  private final Cable cable;

  /** By member, the chunks of its fetches that wait for the hub's link. */
  private final int[] fetching;

  private final List<Relayed> hits = new ArrayList<>();
  private LongList withdrawn = LongList.of();
  private int requests;
  private int requestHits;

  Hub(PlanView planView, CompCluster cluster, Post post) {
    this.cluster = cluster;
    this.post = post;
    time = planView.plan().scenario().time();
    cache = new HubCache(planView.plan(), cluster);
    passing = new PassingObjects(planView);
    cable = Cable.ofHub(planView, cluster);
    fetching = new int[cluster.size()];
  }

  void replan(RunPlan plan) {
    cache.replan(plan);
  }

  /** Returns what must cross the hub's link. */
  LinkMessage.Dispatch sort(HubMessage.Relay relay) {
    cache.warm(relay.warm(), post);
    if (time.startsFrame(relay.step().from())) {
      cache.startFrame(relay.step().from(), passing.atHand());
      passing.endFrame();
    }
    withdrawn = relay.dispatches().get(0).withdrawn();
    List<BackhaulPacket> misses = new ArrayList<>();
    for (Relayed packet : crossings(relay)) {
      boolean hit = cache.holds(packet.object());
      if (packet.ownChunks(0) > 0 && packet.answers().get(0).chunk().opensRequest()) {
        cache.onRequest(packet.answers().get(0).chunk(), packet.slot());
        requests++;
        requestHits += hit ? 1 : 0;
      }
      if (hit) {
        hits.add(packet);
      } else {
        misses.add(packet);
        countFetches(packet, 1);
      }
    }
    return new LinkMessage.Dispatch(cluster.id(), relay.step(), misses, withdrawn);
  }

  /** {@code released} has left the hub's link in the step that has ended. */
  void passOn(List<BackhaulPacket> released, LinkEvent.StepEnded ended) {
    Step step = ended.step();
    released.forEach(packet -> countFetches((Relayed) packet, -1));
    List<BackhaulPacket> lost = new ArrayList<>();
    List<BackhaulPacket> due = new ArrayList<>();
    for (BackhaulPacket packet : cable.carry(released, step, lost::add)) {
      (packet.isIntact() ? due : lost).add(packet);
    }
    due.forEach(passing::add);
    due.addAll(hits);
    due.sort(Comparator.comparingInt(BackhaulPacket::slot));
    List<BackhaulPacket> delayed = cable.waiting().toList();
    for (int member = 0; member < cluster.size(); member++) {
      int cell = cluster.cellAt(member);
      List<BackhaulPacket> ownDue = copies(due, cell);
      List<BackhaulPacket> ownLost = copies(lost, cell);
      boolean holdsFetch =
          fetching[member] > 0 || copies(delayed, cell).stream().anyMatch(BackhaulPacket::placed);
      post.send(
          new LinkMessage.Dispatch(
              cell,
              step,
              ownDue,
              withdrawn,
              new LinkMessage.Upstream(
                  ownLost.stream()
                      .flatMap(
                          packet ->
                              packet.answers().stream()
                                  .map(route -> new Ready(route.ticket(), packet.slot())))
                      .toList(),
                  holdsFetch
                      ? step.until()
                      : Stream.concat(ownLost.stream(), ownDue.stream())
                          .filter(BackhaulPacket::placed)
                          .mapToInt(BackhaulPacket::slot)
                          .max()
                          .orElse(0))));
      SideReport.ChunkLocations.tell(
          post,
          step,
          () ->
              SideReport.Held.copies(
                  cell,
                  Stream.concat(
                          copies(ended.waiting(), cell).stream(), copies(delayed, cell).stream())
                      .toList()),
          ownLost.stream()
              .flatMap(
                  packet ->
                      packet.answers().stream()
                          .map(route -> new Loss(Loss.Of.COPY, route.chunk(), cell, packet.slot())))
              .toList());
    }
    post.send(
        new Report.OfHub(
            ended.report(),
            requests,
            requestHits,
            cache.usedBits(),
            ended
                .report()
                .holdings()
                .plus(
                    new Holdings(
                        delayed.stream().mapToLong(packet -> packet.ownChunks(0)).sum(),
                        delayed.size()))));
    hits.clear();
    requests = 0;
    requestHits = 0;
  }

  /** In order of slots, and then of routing. */
  private static List<Relayed> crossings(HubMessage.Relay relay) {
    Map<Crossing, List<Relayed.Copy>> copies = new LinkedHashMap<>();
    for (LinkMessage.Dispatch dispatch : relay.dispatches()) {
      for (BackhaulPacket packet : dispatch.packets()) {
        Crossing crossing =
            new Crossing(
                packet.slot(),
                packet.placed() ? FETCH : packet.answers().get(0).ticket(),
                packet.object(),
                packet.index());
        copies
            .computeIfAbsent(crossing, unused -> new ArrayList<>())
            .add(new Relayed.Copy(dispatch.cell(), (BackhaulPacket.Single) packet));
      }
    }
    return copies.entrySet().stream()
        .sorted(
            Map.Entry.comparingByKey(
                Comparator.comparingInt(Crossing::slot).thenComparingLong(Crossing::ticket)))
        .map(entry -> new Relayed(entry.getValue(), entry.getKey().slot(), Payload.NONE))
        .toList();
  }

  private static List<BackhaulPacket> copies(List<BackhaulPacket> relayed, int cell) {
    List<BackhaulPacket> own = new ArrayList<>();
    for (BackhaulPacket packet : relayed) {
      for (Relayed.Copy copy : ((Relayed) packet).copies()) {
        if (copy.cell() == cell) {
          own.add(copy.packet().leavingHub(packet.slot()));
        }
      }
    }
    return own;
  }

  private void countFetches(Relayed packet, int change) {
    packet
        .copies()
        .forEach(
            copy ->
                fetching[cluster.memberOfCell(copy.cell())] += copy.packet().placed() ? change : 0);
  }
}
