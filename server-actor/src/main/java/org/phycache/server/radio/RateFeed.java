package org.phycache.server.radio;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;

/** The blocks of rates that the channel workers have sent ahead, in any order. */
final class RateFeed implements ClusterRadio {
  private static final ServerMessage.Rates NONE =
      new ServerMessage.Rates(0, 0, LongList.of(), LongList.of());

  private final Map<Mode, RadioRates> weighted;
  private final CompCluster cluster;
  private final RateOrders orders;
  private final transient NavigableMap<Integer, ServerMessage.Rates> blocks = new TreeMap<>();
  private final DoubleConsumer weightedPower;
  private final IntFunction<double[]> gains;
  private final Int2ObjectMap<double[]> overNoise = new Int2ObjectOpenHashMap<>();
  private double power = 1;

  /** By member, what each mode has offered in the step's slots in which the real radio had work. */
  private final double[] compBits;

  private final double[] coordinatedBits;
  private int busySlots;

  private transient ServerMessage.Rates current = NONE;

  /**
   * {@code weighted} takes over in the modes whose precoder uses weights. {@code gains} are a
   * user's mean ones at the first power, by member.
   */
  RateFeed(
      CompCluster cluster,
      RateOrders orders,
      Map<Mode, RadioRates> weighted,
      DoubleConsumer weightedPower,
      IntFunction<double[]> gains) {
    this.gains = gains;
    this.weightedPower = weightedPower;
    this.weighted = weighted;
    this.cluster = cluster;
    this.orders = orders;
    compBits = new double[cluster.size()];
    coordinatedBits = new double[cluster.size()];
  }

  @Override
  public void add(ServerMessage.Rates block) {
    if (block.power() == power) {
      blocks.put(block.from(), block);
    }
  }

  /** The workers are then asked again for what they had sent ahead. */
  @Override
  public void setPower(double factor) {
    if (factor != power) {
      power = factor;
      weightedPower.accept(factor);
      orders.cancel();
      blocks.clear();
      overNoise.clear();
      current = NONE;
    }
  }

  @Override
  public double[] overNoise(int user) {
    return overNoise.computeIfAbsent(
        user, unused -> Arrays.stream(gains.apply(user)).map(gain -> gain * power).toArray());
  }

  @Override
  public boolean prepare(Step step, boolean busy, Post post) {
    if (!busy) {
      orders.skip(step);
      return true;
    }
    orders.order(step, power, post);
    int slot = step.from();
    for (var block = blocks.floorEntry(slot);
        slot < step.until() && block != null && block.getValue().until() > slot;
        block = blocks.floorEntry(slot)) {
      slot = block.getValue().until();
    }
    return slot >= step.until();
  }

  @Override
  public void fill(int slot, Lineup lineup) {
    RadioRates own = weighted.isEmpty() ? null : weighted.get(lineup.mode());
    if (own != null) {
      own.fill(slot, lineup);
      return;
    }
    LongList bits = column(slot, lineup.mode());
    int first = (slot - current.from()) * lineup.size();
    bits.getElements(first, lineup.bits(), 0, lineup.size());
    if (current.compPower().isEmpty()) {
      Arrays.fill(lineup.compPower(), ServerMessage.Loads.FULL_POWER);
    } else if (lineup.mode() == Mode.COMP) {
      current.compPower().getElements(first, lineup.compPower(), 0, lineup.size());
    }
  }

  @Override
  public boolean send(int slot, Lineup chosen) {
    busySlots++;
    addSlot(slot, Mode.COMP, compBits);
    addSlot(slot, Mode.COORDINATED, coordinatedBits);
    return false;
  }

  @Override
  public Optional<List<Report.Offered>> endStep(Step step) {
    List<Report.Offered> offered = new ArrayList<>();
    for (int member = 0; busySlots > 0 && member < cluster.size(); member++) {
      int user = cluster.usersAt(member).getInt(0);
      offered.add(
          new Report.Offered(user, cluster.cellAt(member), Mode.COMP, busySlots, compBits[member]));
      offered.add(
          new Report.Offered(
              user, cluster.cellAt(member), Mode.COORDINATED, busySlots, coordinatedBits[member]));
    }
    busySlots = 0;
    Arrays.fill(compBits, 0);
    Arrays.fill(coordinatedBits, 0);
    blocks.headMap(step.until()).values().removeIf(block -> block.until() <= step.until());
    return Optional.of(offered);
  }

  private void addSlot(int slot, Mode mode, double[] totals) {
    LongList bits = column(slot, mode);
    int first = (slot - current.from()) * totals.length;
    for (int member = 0; member < totals.length; member++) {
      totals[member] += (double) bits.getLong(first + member);
    }
  }

  private LongList column(int slot, Mode mode) {
    if (slot < current.from() || slot >= current.until()) {
      current = requireNonNull(blocks.floorEntry(slot)).getValue();
    }
    return mode == Mode.COMP ? current.comp() : current.coordinated();
  }
}
