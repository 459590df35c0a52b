package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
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
  private record Visit(int user, int cell) {}

  private final RunPlan plan;
  private final Timing time;
  private final Tally network = new Tally();

  private final ServerTally server = new ServerTally();
  private final List<Tally> cells;
  private final List<Tally> users;
  private final List<DelayTally> userDelays;
  private final List<DelayTally> userRequestDelays;
  private final List<DelayTally> cellRequestDelays;

  /** The measured time since the last frame with demand. It counts only if another follows. */
  private final Int2ObjectMap<Tally> recentLinks = new Int2ObjectLinkedOpenHashMap<>();

  private final Map<Visit, Tally> recentUsers = new LinkedHashMap<>();
  private ServerTally recentServer = new ServerTally();
  private boolean demandInFrame;

  TrafficCollector(RunPlan plan) {
    this.plan = plan;
    time = plan.scenario().time();
    cells = Stream.generate(Tally::new).limit(plan.topology().cells()).toList();
    users = Stream.generate(Tally::new).limit(plan.topology().users()).toList();
    userDelays = users.stream().map(user -> new DelayTally()).toList();
    userRequestDelays = users.stream().map(user -> new DelayTally()).toList();
    cellRequestDelays = cells.stream().map(cell -> new DelayTally()).toList();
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
          (user, cell) ->
              recentUsers.computeIfAbsent(new Visit(user, cell), unused -> new Tally()));
    }
  }

  @Override
  public void onDelivery(Delivery delivery, int cell) {
    if (delivery.requestSlot() >= plan.warmUpSlots()) {
      network.add(delivery);

      users.get(delivery.chunk().user()).add(delivery);
      userDelays.get(delivery.chunk().user()).add(delivery.delaySlots());
      cells.get(cell).add(delivery);
      if (delivery.completesRequest()) {
        userRequestDelays.get(delivery.chunk().user()).add(delivery.delaySlots());
        cellRequestDelays.get(cell).add(delivery.delaySlots());
      }
    }
  }

  @Override
  public void onFrame(FrameRow frame) {
    if (demandInFrame) {
      recentLinks.forEach((cell, tally) -> count(tally, cell));
      recentLinks.clear();
      recentUsers.forEach(
          (visit, tally) -> {
            count(tally, visit.cell());
            users.get(visit.user()).add(tally);
          });
      recentUsers.clear();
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
    List<Figures> byUser = users.stream().map(user -> user.figures(time, user)).toList();
    sink.put("user_radio_mbps.comp", mean(byUser, Figures::compMbps));
    sink.put("user_radio_mbps.coordinated", mean(byUser, Figures::coordinatedMbps));
    Optional<Delays> requests = Optional.ofNullable(merged(cellRequestDelays).delays(time));
    sink.put("request_delay_s.mean", requests.map(Delays::mean).orElse(null));
    sink.put("request_delay_s.p50", requests.map(Delays::p50).orElse(null));
    sink.put("request_delay_s.p95", requests.map(Delays::p95).orElse(null));
    sink.put("request_delay_s.p99", requests.map(Delays::p99).orElse(null));
    sink.put("request_delay_s.max", requests.map(Delays::max).orElse(null));
  }

  Figures figures() {
    return network.figures(time, network);
  }

  ServerFigures server() {
    return server.figures(plan);
  }

  @Nullable Delays delays() {
    return merged(userDelays).delays(time);
  }

  List<DelayBin> delayBins() {
    return merged(userDelays).bins(time);
  }

  /** A user's backhaul is that of the cell in which it began. */
  List<UserRow> users(IntFunction<Omitted> omitted, Breakdown breakdown) {
    return IntStream.range(0, users.size())
        .mapToObj(
            user ->
                new UserRow(
                    user,
                    users.get(user).figures(time, cells.get(plan.topology().cellOf(user))),
                    userDelays.get(user).delays(time),
                    userRequestDelays.get(user).delays(time),
                    omitted.apply(user),
                    breakdown.ofUser(user)))
        .toList();
  }

  List<CellRow> cells(Breakdown breakdown) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            cell ->
                new CellRow(
                    cell,
                    cells.get(cell).figures(time, cells.get(cell)),
                    cellRequestDelays.get(cell).delays(time),
                    breakdown.ofCell(cell)))
        .toList();
  }

  private static @Nullable Double mean(
      List<Figures> all, Function<Figures, @Nullable Double> figure) {
    OptionalDouble mean =
        all.stream()
            .map(figure)
            .filter(Objects::nonNull)
            .mapToDouble(Double::doubleValue)
            .average();
    return mean.isPresent() ? mean.getAsDouble() : null;
  }

  private static DelayTally merged(List<DelayTally> parts) {
    DelayTally all = new DelayTally();
    parts.forEach(all::add);
    return all;
  }

  private void count(Tally recent, int cell) {
    network.add(recent);
    cells.get(cell).add(recent);
  }
}
