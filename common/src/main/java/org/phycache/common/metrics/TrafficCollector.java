package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;

/**
 * Measures delays, hits and the use of links and radio after the warm-up. Rates are taken over the
 * time up to the last frame with demand.
 */
final class TrafficCollector implements Collector {
  private final RunPlan plan;
  private final Timing time;
  private final Tally network = new Tally();

  private final ServerTally server = new ServerTally();
  private final List<Tally> links;
  private final List<Tally> users;
  private final List<DelayTally> userDelays;

  /** The measured time since the last frame with demand. It counts only if another follows. */
  private final Int2ObjectMap<Tally> recentLinks = new Int2ObjectLinkedOpenHashMap<>();

  private final Int2ObjectMap<Tally> recentUsers = new Int2ObjectLinkedOpenHashMap<>();
  private ServerTally recentServer = new ServerTally();
  private boolean demandInFrame;

  TrafficCollector(RunPlan plan) {
    this.plan = plan;
    time = plan.scenario().time();
    links = Stream.generate(Tally::new).limit(plan.topology().cells()).toList();
    users = Stream.generate(Tally::new).limit(plan.topology().users()).toList();
    userDelays = users.stream().map(user -> new DelayTally()).toList();
  }

  @Override
  public void onStep(StepReports reports) {
    demandInFrame |=
        reports.step().from() < plan.requestSlots()
            || reports.users().stream()
                .anyMatch(user -> !user.deliveries().isEmpty() || !user.failed().isEmpty());
    if (reports.step().from() >= plan.warmUpSlots()) {
      recentServer.add(reports);
      Tally.add(
          reports,
          plan.topology(),
          cell -> recentLinks.computeIfAbsent(cell, unused -> new Tally()),
          (user, cell) -> recentUsers.computeIfAbsent(user, unused -> new Tally()));
    }
  }

  @Override
  public void onDelivery(Delivery delivery) {
    if (delivery.requestSlot() >= plan.warmUpSlots()) {
      network.add(delivery);

      users.get(delivery.chunk().user()).add(delivery);
      userDelays.get(delivery.chunk().user()).add(delivery.delaySlots());
    }
  }

  @Override
  public void onFrame(FrameRow frame) {
    if (demandInFrame) {
      count(recentLinks, links);
      count(recentUsers, users);
      server.add(recentServer);
      recentServer = new ServerTally();
      demandInFrame = false;
    }
  }

  @Override
  public void report(Sink sink) {
    Figures all = figures();
    sink.put("hit_ratio", all.hitRatio());
    sink.put("comp_chunk_share", all.compChunkShare());
    // A live run may still be in its warm-up.
    Sink rates = server.isEmpty() ? (name, value) -> sink.put(name, null) : sink;
    rates.put("comp_slot_share", server().compSlotShare());
    rates.put("backhaul_utilization", all.backhaulUtilization());
    rates.put("placements_per_s", server().placementsPerSecond());
    rates.put("vip_backlog", server().vipBacklog());
    rates.put("station_load", all.stationLoad());
    sink.put("radio_mbps.comp", all.compMbps());
    sink.put("radio_mbps.coordinated", all.coordinatedMbps());
  }

  Figures figures() {
    return network.figures(time, network);
  }

  ServerFigures server() {
    return server.figures(plan);
  }

  @Nullable Delays delays() {
    return allDelays().delays(time);
  }

  List<DelayBin> delayBins() {
    return allDelays().bins(time);
  }

  List<UserRow> users() {
    return IntStream.range(0, users.size())
        .mapToObj(
            user ->
                new UserRow(
                    user,
                    users.get(user).figures(time, links.get(plan.topology().cellOf(user))),
                    userDelays.get(user).delays(time)))
        .toList();
  }

  /** Each cell's link and station, with the users that began the run in it. */
  List<Figures> cells() {
    return IntStream.range(0, links.size())
        .mapToObj(
            cell -> {
              Tally all = new Tally();
              plan.topology().usersOf(cell).forEach(user -> all.add(users.get(user)));
              return all.figures(time, links.get(cell));
            })
        .toList();
  }

  private DelayTally allDelays() {
    DelayTally all = new DelayTally();
    userDelays.forEach(all::add);
    return all;
  }

  private void count(Int2ObjectMap<Tally> recent, List<Tally> totals) {
    recent.forEach(
        (index, tally) -> {
          network.add(tally);
          totals.get(index).add(tally);
        });
    recent.clear();
  }
}
