package org.phycache.server.mobility;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Moves;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.LoadField;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.server.channel.Interference;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.channel.Layout;
import org.phycache.server.channel.Point;
import org.phycache.server.channel.StationTree;

/**
 * Moves all users from frame to frame, and decides their handovers. Neither depends on the traffic,
 * so a frame can be worked out while the one before it runs.
 */
public final class Movement {
  /** How many users' tracks are recorded. */
  private static final int TRACKED_USERS = 20;

  private final class Walker {
    private final Mobility.Track track;
    private final Hearing hearing;
    private final Int2IntMap leadingSince = new Int2IntOpenHashMap(0);
    private Point place;
    private int cell;
    private int nextCell;

    Walker(int user, Mobility.Track track, Hearing hearing) {
      this.track = track;
      this.hearing = hearing;
      place = track.at(0);
      cell = plan.topology().cellOf(user);
    }

    void prepare(int slot, double seconds) {
      Point next = track.at(seconds);
      hearing.moveTo(next, next.distanceTo(place));
      place = next;
      nextCell = rule.choose(slot, cell, hearing.rivals(cell), hearing::gainDb, leadingSince);
    }

    List<Double> gainsOverNoise(CompCluster cluster, LoadField loads, double power) {
      double z = hearing.noiseAndInterference(1 / power, cluster, loads);
      double[] gains = new double[cluster.size()];
      for (int seat = 0; seat < gains.length; seat++) {
        gains[seat] = largeScale.snr(hearing.gainDb(cluster.cellAt(seat))) / z;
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

  public Movement(RunPlan plan, Interference interference) {
    this.plan = plan;
    layout = Layout.of(plan);
    largeScale = new LargeScale(plan.scenario());
    rule = HandoverRule.read(plan.scenario());
    StationTree near =
        Interference.isLumped(plan.scenario())
            ? new StationTree(layout.stations(), layout.wrap())
            : null;
    IntList cells = IntArrayList.toList(IntStream.range(0, plan.topology().cells()));
    for (Mobility.Track track : Mobilities.tracks(plan.scenario(), layout)) {
      users.add(
          new Walker(
              users.size(),
              track,
              near == null
                  ? new Hearing.OfAll(largeScale, users.size(), cells)
                  : new Hearing.OfNear(largeScale, near, interference)));
    }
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
  public Moves begin(LoadField loads, double power, Post post) {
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
