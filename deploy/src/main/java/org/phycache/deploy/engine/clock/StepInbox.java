package org.phycache.deploy.engine.clock;

import it.unimi.dsi.fastutil.ints.Int2ObjectArrayMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Moves;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.ConductorMessage;
import org.phycache.common.protocol.Hop;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.SideReport;
import org.phycache.common.time.Step;

/** Gathers the nodes' reports on each step, until every node that took part has reported. */
final class StepInbox {
  /** The reports of the nodes of one role, each in its node's place. */
  private static final class Rank<T> {
    private final List<@Nullable T> reports;
    private int missing;

    Rank(int nodes) {
      reports = new ArrayList<>(Collections.nCopies(nodes, null));
      missing = nodes;
    }

    void put(int index, T report) {
      missing -= reports.set(index, report) == null ? 1 : 0;
    }

    List<T> all() {
      return List.copyOf(reports);
    }
  }

  private final class Gathered {
    private final Rank<Report.OfServer> servers = new Rank<>(clusters);
    private final Rank<Report.OfHub> hubs = new Rank<>(hubCount);
    private final Rank<Report.OfLink> links = new Rank<>(cells);
    private final Rank<Report.OfStation> stations = new Rank<>(cells);
    private final List<Report.OfUser> users = new ArrayList<>();
    private final List<SideReport.ChunkLocations> locations = new ArrayList<>();
    private int announcedUsers;
  }

  private final int cells;
  private final int clusters;
  private final int hubCount;
  private final Int2ObjectMap<Gathered> byStep = new Int2ObjectArrayMap<>();
  private final List<SideReport.Logged> logs = new ArrayList<>();

  StepInbox(RunPlan plan) {
    Topology topology = plan.topology();
    hubCount = plan.hubs();
    cells = topology.cells();
    clusters = topology.clusters().size();
  }

  void add(ConductorMessage report) {
    if (report instanceof SideReport.ChunkLocations locations) {
      of(locations.step()).locations.add(locations);
    } else if (report instanceof SideReport.Logged log) {
      logs.add(log);
    } else if (report instanceof Report.OfUser user) {
      of(user.step()).users.add(user);
    } else if (report instanceof Report.OfStation station) {
      of(station.step()).stations.put(station.cell(), station);
      of(station.step()).announcedUsers += station.users();
    } else if (report instanceof Report.OfLink link) {
      of(link.step()).links.put(link.cell(), link);
    } else if (report instanceof Report.OfHub hub) {
      of(hub.step()).hubs.put(hub.link().cell(), hub);
    } else if (report instanceof Report.OfServer server) {
      of(server.step()).servers.put(server.cluster(), server);
    }
  }

  boolean isComplete(Step step) {
    Gathered all = of(step);
    return all.stations.missing == 0
        && all.users.size() == all.announcedUsers
        && all.links.missing == 0
        && all.servers.missing == 0
        && all.hubs.missing == 0;
  }

  /** Hands over the reports on {@code step}, which must be the oldest. */
  StepReports take(Step step, Moves moves, IntList cellByUser) {
    Gathered all = of(step);
    byStep.remove(step.from());
    all.users.sort(Comparator.comparingInt(Report.OfUser::user));
    return new StepReports(
        step,
        all.servers.all(),
        all.hubs.all(),
        all.links.all(),
        all.stations.all(),
        all.users,
        all.locations,
        takeHops(),
        moves,
        cellByUser);
  }

  /** Who waits for whom, as far as the missing reports tell. Nodes report in this order. */
  String describeWait(Step step) {
    Gathered all = of(step);
    if (all.links.missing > 0) {
      return missing(all.links, Node::link)
          + " for the server, and the server for the base stations' IPs or the workers' rates";
    }
    if (all.servers.missing > 0) {
      return "the server waits for the base stations' buffer reports";
    }
    return all.stations.missing == 0
        ? (all.announcedUsers - all.users.size())
            + " users wait for the base stations' transmissions"
        : missing(all.stations, Node::bs) + " for the server's grants";
  }

  private Gathered of(Step step) {
    Gathered all = byStep.get(step.from());
    if (all == null) {
      all = new Gathered();
      byStep.put(step.from(), all);
    }
    return all;
  }

  /** In order of slots, then of a chunk's journey, whatever order the nodes spoke in. */
  private List<Hop> takeHops() {
    if (logs.isEmpty()) {
      return List.of();
    }
    logs.sort(
        Comparator.comparing((SideReport.Logged log) -> log.node().role())
            .thenComparingInt(log -> log.node().index()));
    List<Hop> hops = new ArrayList<>();
    logs.forEach(log -> hops.addAll(log.hops()));
    logs.clear();
    hops.sort(
        Comparator.comparingInt(Hop::slot)
            .thenComparing(Hop::event)
            .thenComparing(hop -> hop.from().role() != Node.Role.USER));
    return hops;
  }

  private String missing(Rank<?> heard, IntFunction<Node> node) {
    return IntStream.range(0, cells)
        .filter(cell -> heard.reports.get(cell) == null)
        .limit(20)
        .mapToObj(cell -> node.apply(cell).toString())
        .collect(Collectors.joining(", ", "", " wait"));
  }
}
