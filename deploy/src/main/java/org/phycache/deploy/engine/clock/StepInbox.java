package org.phycache.deploy.engine.clock;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
  private static final class Gathered {
    private final SortedMap<Integer, Report.OfServer> servers = new TreeMap<>();
    private final SortedMap<Integer, Report.OfHub> hubs = new TreeMap<>();
    private final SortedMap<Integer, Report.OfLink> links = new TreeMap<>();
    private final SortedMap<Integer, Report.OfStation> stations = new TreeMap<>();
    private final SortedMap<Integer, Report.OfUser> users = new TreeMap<>();
    private final List<SideReport.ChunkLocations> locations = new ArrayList<>();
    private int announcedUsers;
  }

  private final int cells;
  private final int clusters;
  private final int hubs;
  private final Map<Integer, Gathered> byStep = new HashMap<>();
  private final List<SideReport.Logged> logs = new ArrayList<>();

  StepInbox(RunPlan plan) {
    Topology topology = plan.topology();
    hubs = plan.hubs();
    cells = topology.cells();
    clusters = topology.clusters().size();
  }

  void add(ConductorMessage report) {
    if (report instanceof SideReport.ChunkLocations locations) {
      of(locations.step()).locations.add(locations);
    } else if (report instanceof SideReport.Logged log) {
      logs.add(log);
    } else if (report instanceof Report.OfUser user) {
      of(user.step()).users.put(user.user(), user);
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
    return all.stations.size() == cells
        && all.users.size() == all.announcedUsers
        && all.links.size() == cells
        && all.servers.size() == clusters
        && all.hubs.size() == hubs;
  }

  /** Hands over the reports on {@code step}, which must be the oldest. */
  StepReports take(Step step, Moves moves, IntList cellByUser) {
    Gathered all = of(step);
    byStep.remove(step.from());
    return new StepReports(
        step,
        List.copyOf(all.servers.values()),
        List.copyOf(all.hubs.values()),
        List.copyOf(all.links.values()),
        List.copyOf(all.stations.values()),
        List.copyOf(all.users.values()),
        all.locations,
        takeHops(),
        moves,
        cellByUser);
  }

  /** Who waits for whom, as far as the missing reports tell. Nodes report in this order. */
  String describeWait(Step step) {
    Gathered all = of(step);
    if (all.links.size() < cells) {
      return missing(all.links.keySet(), Node::link)
          + " for the server, and the server for the base stations' IPs or the workers' rates";
    }
    if (all.servers.size() < clusters) {
      return "the server waits for the base stations' buffer reports";
    }
    return all.stations.size() == cells
        ? (all.announcedUsers - all.users.size())
            + " users wait for the base stations' transmissions"
        : missing(all.stations.keySet(), Node::bs) + " for the server's grants";
  }

  private Gathered of(Step step) {
    return byStep.computeIfAbsent(step.from(), unused -> new Gathered());
  }

  /** In order of slots, then of a chunk's journey, whatever order the nodes spoke in. */
  private List<Hop> takeHops() {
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

  private String missing(Set<Integer> heard, IntFunction<Node> node) {
    return IntStream.range(0, cells)
        .filter(cell -> !heard.contains(cell))
        .limit(20)
        .mapToObj(cell -> node.apply(cell).toString())
        .collect(Collectors.joining(", ", "", " wait"));
  }
}
