package org.phycache.server.channel;

import java.util.AbstractList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.phycache.common.config.NetworkConfig;
import org.phycache.common.config.Positions;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.state.Wiring;

/**
 * Where the base stations and users stand. Each sector has a station, at its site. Stations that
 * the scenario places itself do not wrap around.
 */
@Wiring
public record Layout(List<Point> stations, List<Point> users, Wrap wrap) {
  private static final double LEAST_DISTANCE = 0.01;

  /** Where a run's users stand, or start from unless they follow tracks. */
  public static Layout of(RunPlan plan) {
    return of(plan.scenario(), plan.topology().users());
  }

  /** {@code clients} counts only if each client of a trace has a user. */
  static Layout of(Scenario scenario, int clients) {
    Layout layout = ofScenario(scenario);
    if (layout.users.isEmpty()) {
      layout =
          new Layout(
              layout.stations,
              dropped(new Ground(scenario, layout), Attachment.homeCells(scenario, clients)),
              layout.wrap);
    }
    if (!scenario.network().positions().equals(new Positions(List.of(), List.of()))) {
      layout.checkApart(scenario.settings().blame(Keys.NETWORK_USERS, Keys.NETWORK_STATIONS));
    }
    return layout;
  }

  /** A place is drawn whenever it is asked for, since a JVM needs only those of its own users. */
  private static List<Point> dropped(Ground ground, List<Integer> homes) {
    return new AbstractList<>() {
      @Override
      public Point get(int user) {
        return ground.drop(user, homes.get(user));
      }

      @Override
      public int size() {
        return homes.size();
      }
    };
  }

  /** With only the users that the scenario lists. */
  public static Layout ofScenario(Scenario scenario) {
    NetworkConfig network = scenario.network();
    List<Point> users = points(network.positions().users());
    if (!network.positions().stations().isEmpty()) {
      return new Layout(
          bySector(points(network.positions().stations()).stream(), network), users, Wrap.NONE);
    }
    HexGrid grid =
        HexGrid.of(
            network.cells(),
            network.clusters().isEmpty() ? network.clusterSize() : network.cells(),
            network.sectors(),
            scenario.setting(Keys.NETWORK_CELLS),
            scenario.get(Keys.NETWORK_CLUSTER_SIZE));
    return new Layout(
        bySector(grid.sites().stream().map(site -> site.at(network.siteDistance())), network),
        users,
        new Wrap(grid.wrap(), network.siteDistance()));
  }

  /** The distance from a user to the nearest copy of a base station. */
  public double distance(int user, int station) {
    return distance(users.get(user), station);
  }

  double distance(Point place, int station) {
    return place.distanceTo(wrap.nearest(stations.get(station), place));
  }

  /** Finds the station that is nearest to a place; among equals, the lowest id. */
  public ToIntFunction<Point> nearestStation() {
    StationTree tree = new StationTree(stations, wrap);
    return place -> tree.nearest(place, station -> true);
  }

  private static List<Point> bySector(Stream<Point> sites, NetworkConfig network) {
    return sites.flatMap(site -> Collections.nCopies(network.sectors(), site).stream()).toList();
  }

  private static List<Point> points(List<List<Double>> pairs) {
    return pairs.stream().map(pair -> new Point(pair.get(0), pair.get(1))).toList();
  }

  private void checkApart(Setting positions) {
    ToIntFunction<Point> nearest = nearestStation();
    for (int user = 0; user < users.size(); user++) {
      Point place = users.get(user);
      int station = nearest.applyAsInt(place);
      if (distance(place, station) < LEAST_DISTANCE) {
        throw positions.bad(
            "puts user " + user + " on base station " + station, "Keep them at least 1 cm apart.");
      }
    }
  }
}
