package org.phycache.server.mobility;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Moves;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.channel.Layout;
import org.phycache.server.channel.Point;

/**
 * Moves all users from frame to frame, and decides their handovers. Neither depends on the traffic,
 * so a frame can be worked out while the one before it runs.
 */
public final class Movement {
  /** How many users' tracks are recorded. */
  private static final int TRACKED_USERS = 20;

  private final class Walker {
    private final Mobility.Track track;
    private final LargeScale.Paths paths;
    private final int[] leadingSince = new int[plan.topology().cells()];
    private final double[] snrs = new double[leadingSince.length];
    private Point place;
    private int cell;
    private int nextCell;

    Walker(int user, Mobility.Track track) {
      this.track = track;
      paths = largeScale.paths(user);
      place = track.at(0);
      cell = plan.topology().cellOf(user);
      Arrays.fill(leadingSince, HandoverRule.NOT_LEADING);
    }

    void prepare(int slot, double seconds) {
      Point next = track.at(seconds);
      double[] gainsDb = paths.gainsDb(next, next.distanceTo(place));
      place = next;
      nextCell = rule.choose(slot, cell, gainsDb, leadingSince);
      for (int station = 0; station < snrs.length; station++) {
        snrs[station] = largeScale.snr(gainsDb[station]);
      }
    }

    List<Double> gainsOverNoise(CompCluster cluster, double[] loads, double power) {
      double z = 1 / power;
      for (int station = 0; station < snrs.length; station++) {
        z +=
            plan.topology().clusterOf(station).id() == cluster.id()
                ? 0
                : loads[station] * snrs[station];
      }
      double[] gains = new double[cluster.size()];
      for (int seat = 0; seat < gains.length; seat++) {
        gains[seat] = snrs[cluster.cellAt(seat)] / z;
      }
      return DoubleArrayList.wrap(gains);
    }
  }

  private final RunPlan plan;
  private final Layout layout;
  private final LargeScale largeScale;
  private final HandoverRule rule;
  private final List<Walker> users = new ArrayList<>();
  private int preparedSlot;

  public Movement(RunPlan plan) {
    this.plan = plan;
    layout = Layout.of(plan);
    largeScale = new LargeScale(plan.scenario());
    rule = HandoverRule.read(plan.scenario());
    Mobilities.tracks(plan.scenario(), layout)
        .forEach(track -> users.add(new Walker(users.size(), track)));
    prepare(0);
  }

  /** In the frame that has begun. The list never changes. */
  public IntList cellByUser() {
    return IntArrayList.toList(users.stream().mapToInt(user -> user.cell));
  }

  /** Works out the frame that starts at {@code slot}. */
  public void prepare(int slot) {
    preparedSlot = slot;
    double seconds = plan.scenario().time().seconds(slot);
    users.forEach(user -> user.prepare(slot, seconds));
  }

  /**
   * Begins the prepared frame, and tells each controller its part. {@code loads} has each station's
   * share of its full power, which is {@code power} times that at the start.
   */
  public Moves begin(double[] loads, double power, Post post) {
    Topology topology = plan.topology();
    List<ServerMessage.Moved> messages =
        topology.clusters().stream()
            .map(
                cluster ->
                    new ServerMessage.Moved(
                        cluster.id(), preparedSlot, new ArrayList<>(), new ArrayList<>()))
            .toList();
    Moves moves = new Moves(new ArrayList<>(), new ArrayList<>());
    for (int id = 0; id < users.size(); id++) {
      Walker user = users.get(id);
      CompCluster cluster = topology.clusterOf(user.nextCell);
      if (user.nextCell != user.cell) {
        Handover handover = new Handover(id, user.cell, user.nextCell);
        moves.handovers().add(handover);
        IntStream.of(topology.clusterOf(user.cell).id(), cluster.id())
            .distinct()
            .forEach(each -> messages.get(each).handovers().add(handover));
        user.cell = user.nextCell;
      }
      messages
          .get(cluster.id())
          .users()
          .add(new ServerMessage.UserGains(id, user.gainsOverNoise(cluster, loads, power)));
      if (id % Math.max(1, users.size() / TRACKED_USERS) == 0
          && moves.tracks().size() < TRACKED_USERS) {
        Point shown = layout.wrap().nearest(user.place, layout.stations().get(user.cell));
        moves.tracks().add(new Moves.Position(id, user.cell, shown.x(), shown.y()));
      }
    }
    messages.forEach(post::send);
    return moves;
  }
}
