package org.phycache.server.channel;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.config.NetworkConfig;
import org.phycache.common.config.Positions;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Setting;

/**
 * Where the base stations and users stand. Stations that the scenario places itself do not wrap
 * around.
 */
public record Layout(List<Point> stations, List<Point> users, Wrap wrap) {
  private static final Point ORIGIN = new Point(0, 0);
  private static final double LEAST_DISTANCE = 0.01;

  public static Layout of(RunPlan plan) {
    Layout layout = ofScenario(plan.scenario());
    for (int user = layout.users.size(); user < plan.topology().users(); user++) {
      layout.users.add(
          layout
              .stations
              .get(plan.topology().cellOf(user))
              .plus(userOffset(plan.scenario(), user)));
    }
    if (!plan.scenario().network().positions().equals(new Positions(List.of(), List.of()))) {
      layout.checkApart(plan.scenario().settings().blame("network.users", "network.stations"));
    }
    return layout;
  }

  /** With only the users that the scenario lists. */
  public static Layout ofScenario(Scenario scenario) {
    NetworkConfig network = scenario.network();
    List<Point> users = points(network.positions().users());
    if (!network.positions().stations().isEmpty()) {
      return new Layout(points(network.positions().stations()), users, Wrap.NONE);
    }
    HexGrid grid =
        HexGrid.of(
            network.cells(),
            network.clusters().isEmpty() ? network.clusterSize() : network.cells(),
            scenario.get("network.cells"),
            scenario.get("network.cluster-size"));
    return new Layout(
        grid.sites().stream().map(site -> site.at(network.siteDistance())).toList(),
        users,
        new Wrap(grid.wrap(), network.siteDistance()));
  }

  /** The distance from a user to the nearest copy of a base station. */
  public double distance(int user, int station) {
    return users.get(user).distanceTo(wrap.nearest(stations.get(station), users.get(user)));
  }

  /** Among equals, the lowest id. */
  int nearestStation(int user) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int station = 0; station < stations.size(); station++) {
      double squared = wrap.squaredDistance(stations.get(station), users.get(user));
      nearest = squared < least ? station : nearest;
      least = Math.min(least, squared);
    }
    return nearest;
  }

  private static List<Point> points(List<List<Double>> pairs) {
    return pairs.stream()
        .map(pair -> new Point(pair.get(0), pair.get(1)))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private void checkApart(Setting positions) {
    for (int user = 0; user < users.size(); user++) {
      int station = nearestStation(user);
      if (distance(user, station) < LEAST_DISTANCE) {
        throw positions.bad(
            "puts user " + user + " on base station " + station, "Keep them at least 1 cm apart.");
      }
    }
  }

  private static Point userOffset(Scenario scenario, int user) {
    NetworkConfig network = scenario.network();
    if (network.userOffset().isPresent()) {
      return new Point(network.userOffset().getAsDouble(), 0);
    }
    UniformRandomProvider random = RandomStream.POSITION.open(scenario.seed(), user);
    double side = network.siteDistance() / 2;
    double corner = network.siteDistance() / Math.sqrt(3);
    while (true) {
      Point offset =
          new Point(side * (2 * random.nextDouble() - 1), corner * (2 * random.nextDouble() - 1));
      boolean inHexagon =
          Math.abs(offset.x()) / 2 + Math.abs(offset.y()) * Math.sqrt(3) / 2 <= side;
      if (inHexagon && offset.distanceTo(ORIGIN) >= network.minUserDistance()) {
        return offset;
      }
    }
  }
}
