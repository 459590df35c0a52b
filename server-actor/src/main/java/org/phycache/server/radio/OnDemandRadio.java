package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.random.RandomStream;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Channel;
import org.phycache.server.channel.Fading;
import org.phycache.server.channel.MeanGains;
import org.phycache.server.config.RadioConfig;
import org.phycache.server.config.Serve;

/**
 * The radio under {@code radio.serve = backlogged}. It draws the channels of the users that are put
 * forward, when they are, each divided by the root of that user's noise and outside interference.
 */
final class OnDemandRadio implements ClusterRadio {
  /**
   * Both planes often put the same users forward in a slot, and so many slots' answers are kept.
   */
  private static final int MAX_KEPT_SLOTS = 1000;

  /** One user's links to the cluster's stations, by seat. */
  private static final class Links {
    private final double[] gains;
    private final double[] deviations;
    private double efficiency;
    private int loadsSlot = -1;

    Links(double[] gains) {
      this.gains = gains;
      deviations = new double[gains.length];
    }
  }

  private final CompCluster cluster;
  private final MeanGains meanGains;
  private final Fading fading;
  private final RadioConfig config;
  private final ModeRadio comp;
  private final ModeRadio coordinated;
  private final Channel channel;
  private final int groupSize;
  private final long groupKey;
  private final long[] groupRanks;
  private final Lineup[] kept;
  private final int frameSlots;
  private final boolean awaitsLoads;
  private final Int2ObjectMap<Links> linksByUser = new Int2ObjectOpenHashMap<>();
  private IntToDoubleFunction loads;
  private int loadsSlot;

  OnDemandRadio(RunPlan plan, CompCluster cluster, MeanGains meanGains) {
    this.cluster = cluster;
    this.meanGains = meanGains;
    Scenario scenario = plan.scenario();
    int cells = cluster.size();
    config = RadioConfig.read(scenario);
    fading = new Fading(scenario.seed());
    comp = ModeRadio.of(scenario, Mode.COMP, cells, Serve.BACKLOGGED);
    coordinated = ModeRadio.of(scenario, Mode.COORDINATED, cells, Serve.BACKLOGGED);
    channel =
        new Channel(
            new ZMatrixRMaj(cells * config.userAntennas(), cells * config.bsAntennas()),
            config.bsAntennas(),
            new IntArrayList());
    groupSize = Math.max(1, config.bsAntennas() / config.userAntennas());
    groupKey = RandomStream.GROUP.open(scenario.seed(), -1).nextLong();
    groupRanks = new long[cells];
    kept =
        IntStream.range(0, 2 * Math.min(MAX_KEPT_SLOTS, scenario.time().stepSlots()))
            .mapToObj(place -> new Lineup(Mode.values()[place % 2], cells, UserScheduler.BY_WEIGHT))
            .toArray(Lineup[]::new);
    frameSlots = scenario.time().frameSlots();
    awaitsLoads = Radio.exchangesLoads(plan);
    double load = config.interference() == RadioConfig.Interference.FULL ? 1 : 0;
    loads = cell -> load;
  }

  @Override
  public void add(ServerMessage.Loads next) {
    loadsSlot = next.slot();
    loads = cell -> (double) next.loads().getLong(cell) / ServerMessage.Loads.FULL_POWER;
  }

  @Override
  public boolean covers(Step step) {
    return !awaitsLoads || step.from() - loadsSlot < frameSlots;
  }

  @Override
  public double efficiency(int user) {
    return links(user).efficiency;
  }

  @Override
  public void fill(int slot, Lineup lineup) {
    ModeRadio radio = lineup.mode() == Mode.COMP ? comp : coordinated;
    Lineup earlier = kept[2 * (slot % (kept.length / 2)) + lineup.mode().ordinal()];
    if (!radio.usesWeights() && earlier.matches(lineup)) {
      lineup.copyFrom(earlier);
      return;
    }
    drawGroup(slot, lineup);
    IntList group = channel.group();
    if (radio.readsOnlyTheGroup()) {
      for (int member = 0; member < group.size(); member++) {
        int seat = group.getInt(member);
        Links links = links(lineup.user(seat));
        for (int other = 0; other < group.size(); other++) {
          draw(slot, lineup.user(seat), seat, links, group.getInt(other));
        }
      }
    } else {
      for (int seat = 0; seat < lineup.size(); seat++) {
        if (lineup.user(seat) != Lineup.NOBODY) {
          drawRow(slot, lineup.user(seat), seat);
        }
      }
    }
    radio.fill(slot, channel, lineup);
    earlier.copyFrom(lineup);
  }

  /** The first cells with a user, in an order that depends only on the seed and the slot. */
  private void drawGroup(int slot, Lineup lineup) {
    IntList group = channel.group();
    group.clear();
    for (int seat = 0; seat < lineup.size(); seat++) {
      if (lineup.user(seat) != Lineup.NOBODY) {
        groupRanks[seat] =
            RandomStream.mix(groupKey + ((long) slot << Integer.SIZE | cluster.cellAt(seat)));
        int place = group.size();
        while (place > 0 && groupRanks[group.getInt(place - 1)] > groupRanks[seat]) {
          place--;
        }
        group.add(place, seat);
        group.size(Math.min(groupSize, group.size()));
      }
    }
  }

  private void drawRow(int slot, int user, int seat) {
    Links links = links(user);
    for (int station = 0; station < cluster.size(); station++) {
      draw(slot, user, seat, links, station);
    }
  }

  private void draw(int slot, int user, int seat, Links links, int station) {
    ZMatrixRMaj gains = channel.gains();
    fading.draw(
        slot,
        user,
        cluster.cellAt(station),
        links.deviations[station],
        gains,
        gains.getIndex(seat * config.userAntennas(), station * config.bsAntennas()),
        config.userAntennas(),
        config.bsAntennas());
  }

  private Links links(int user) {
    Links links = linksByUser.get(user);
    return links != null && links.loadsSlot == loadsSlot ? links : measure(user);
  }

  private Links measure(int user) {
    Links links =
        linksByUser.computeIfAbsent(
            user,
            unused ->
                new Links(
                    IntStream.range(0, cluster.size())
                        .mapToDouble(seat -> meanGains.of(user, cluster.cellAt(seat)))
                        .toArray()));
    double z =
        config.interference() == RadioConfig.Interference.NONE
            ? 1
            : meanGains.noiseAndInterference(user, cluster, loads);
    Arrays.setAll(links.deviations, seat -> Math.sqrt(links.gains[seat] / z / 2));
    links.efficiency =
        StrictMath.log1p(links.gains[cluster.seatOfUser(user)] / z) / StrictMath.log(2);
    links.loadsSlot = loadsSlot;
    return links;
  }
}
