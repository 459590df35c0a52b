package org.phycache.server.channel;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.LoadField;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.settings.Choices.FarField;
import org.phycache.common.settings.Choices.Loudness;
import org.phycache.common.settings.Keys;
import org.phycache.common.state.Wiring;

/**
 * Sums what a place hears from the stations outside a CoMP cluster, where a gain depends on the
 * distance alone.
 *
 * <p>With {@code radio.far-field = lumped}, far stations count by groups, after Barnes and Hut
 * (1986). A group stands at the centre of its load. It is opened unless its likely error is a tiny
 * share of the sum so far.
 */
@Wiring
public final class Interference {

  /**
   * The table has 256 entries for each doubling of the squared distance, so it errs by under 0.002
   * %.
   */
  private static final int SHIFT = 52 - 8;

  private static final long FIRST = Double.doubleToLongBits(0x1p-14) >> SHIFT;
  private static final int ENTRIES = 60 << 8;

  /** A group's radius is at most this share of its distance. */
  private static final double WIDEST = 0.5;

  /** Its power, times its variance over its squared distance, is at most this share of the sum. */
  private static final double TOLERANCE = 1.2e-4;

  /** Distances are found for so many stations at once. A power of 2. */
  private static final int BLOCK = 128;

  private final Wrap wrap;
  private final double[] xs;
  private final double[] ys;
  private final double[][] xBlocks;
  private final double[][] yBlocks;
  private final double[] bySquaredDistance;
  private final @Nullable StationTree tree;
  private final LoadField first;

  public Interference(Scenario scenario) {
    Layout layout = Layout.ofScenario(scenario);
    LargeScale largeScale = new LargeScale(scenario);
    wrap = layout.wrap();
    xs = layout.stations().stream().mapToDouble(Point::x).toArray();
    ys = layout.stations().stream().mapToDouble(Point::y).toArray();
    xBlocks = blocks(xs);
    yBlocks = blocks(ys);
    bySquaredDistance =
        IntStream.range(
                0,
                scenario.network().clusterSize() == xs.length || !LargeScale.isPlain(scenario)
                    ? 0
                    : ENTRIES)
            .mapToDouble(
                entry ->
                    largeScale.snrAt(Math.sqrt(Double.longBitsToDouble((FIRST + entry) << SHIFT))))
            .toArray();
    tree = isLumped(scenario) ? new StationTree(layout.stations(), wrap) : null;
    long load =
        scenario.get(Keys.RADIO_INTERFERENCE) == Loudness.FULL ? ServerMessage.Loads.FULL_POWER : 0;
    first = field(LongArrayList.toList(LongStream.generate(() -> load).limit(xs.length)));
  }

  /**
   * Groups need gains that depend on the distance alone. Other networks are summed exactly,
   * whatever the key says.
   */
  public static boolean isLumped(Scenario scenario) {
    return scenario.get(Keys.RADIO_FAR_FIELD) == FarField.LUMPED && LargeScale.isPlain(scenario);
  }

  /** Before any load has been measured. */
  public LoadField first() {
    return first;
  }

  public LoadField field(LongList loads) {
    if (tree == null) {
      return new LoadField(loads, LongList.of());
    }
    double[] groups = new double[4 * tree.nodes()];
    gather(tree, StationTree.ROOT, new LoadField(loads, LongList.of()), groups);
    return new LoadField(
        loads,
        LongArrayList.toList(DoubleStream.of(groups).mapToLong(Double::doubleToRawLongBits)));
  }

  /** z: the {@code noise}, plus the mean power of every station outside the cluster at its load. */
  public double at(Point place, double noise, CompCluster cluster, LoadField field) {
    if (cluster.size() == xs.length) {
      return noise;
    }
    if (tree != null) {
      double reach = 0;
      for (int member = 0; member < cluster.size(); member++) {
        reach = Math.max(reach, squared(cluster.cellAt(member), place));
      }
      return new Walk(tree, place, cluster, field, Math.sqrt(reach))
          .add(StationTree.ROOT, 0, noise);
    }
    double[] squared = new double[Math.min(BLOCK, xs.length)];
    double[] spare = new double[squared.length];
    double sum = noise;
    for (int block = 0, member = 0; block < xBlocks.length; block++) {
      wrap.squaredLengths(xBlocks[block], yBlocks[block], place, squared, spare);
      int from = block * BLOCK;
      int end = from + xBlocks[block].length;
      for (; member < cluster.size() && cluster.cellAt(member) < end; member++) {
        sum = add(sum, squared, field, from, cluster.cellAt(member));
        from = cluster.cellAt(member) + 1;
      }
      sum = add(sum, squared, field, from, end);
    }
    return sum;
  }

  /** Adds the power of some cells of one block. */
  private double add(double before, double[] squared, LoadField field, int from, int until) {
    double sum = before;
    for (int cell = from; cell < until; cell++) {
      sum += field.load(cell) * gain(squared[cell & (BLOCK - 1)]);
    }
    return sum;
  }

  private static double[][] blocks(double[] all) {
    return IntStream.iterate(0, from -> from < all.length, from -> from + BLOCK)
        .mapToObj(from -> Arrays.copyOfRange(all, from, Math.min(all.length, from + BLOCK)))
        .toArray(double[][]::new);
  }

  /** The same for any gains, station by station. */
  public static double exact(
      double noise, CompCluster cluster, LoadField field, IntToDoubleFunction gains) {
    double sum = noise;
    for (int cell = 0, member = 0, cells = field.loads().size(); cell < cells; cell++) {
      if (member < cluster.size() && cluster.cellAt(member) == cell) {
        member++;
      } else if (field.load(cell) > 0) {
        sum += field.load(cell) * gains.applyAsDouble(cell);
      }
    }
    return sum;
  }

  /**
   * One place's way through the tree, near groups first. The cluster's own stations lie within
   * {@code reach}.
   */
  private final class Walk {
    private final StationTree groups;
    private final Point place;
    private final CompCluster cluster;
    private final LoadField field;
    private final double reach;

    Walk(StationTree groups, Point place, CompCluster cluster, LoadField field, double reach) {
      this.groups = groups;
      this.place = place;
      this.cluster = cluster;
      this.field = field;
      this.reach = reach;
    }

    double add(int node, double distance, double before) {
      double load = part(node, 0);
      if (load == 0) {
        return before;
      }
      double gap = distance - groups.radius(node);
      if (gap > reach + 1 && groups.radius(node) < WIDEST * distance) {
        double squared = wrap.squaredLength(place.x() - part(node, 1), place.y() - part(node, 2));
        double variance = part(node, 3);
        // Two distances with the mean and variance that a round group's squared distances have.
        double spread = Math.sqrt(2 * squared * variance);
        double power =
            load * (gain(squared + variance + spread) + gain(squared + variance - spread)) / 2;
        if (power * variance < TOLERANCE * before * squared) {
          return before + power;
        }
      }
      if (!groups.isLeaf(node)) {
        double left = groups.distance(2 * node, place);
        double right = groups.distance(2 * node + 1, place);
        return left <= right
            ? add(2 * node + 1, right, add(2 * node, left, before))
            : add(2 * node, left, add(2 * node + 1, right, before));
      }
      double sum = before;
      for (int at = 0; at < groups.size(node); at++) {
        int cell = groups.point(node, at);
        sum +=
            field.load(cell) == 0 || (gap <= reach + 1 && cluster.memberOfCell(cell) >= 0)
                ? 0
                : field.load(cell) * gain(squared(cell, place));
      }
      return sum;
    }

    private double part(int node, int part) {
      return Double.longBitsToDouble(field.groups().getLong(4 * node + part));
    }
  }

  private void gather(StationTree groups, int node, LoadField field, double[] into) {
    for (int at = 0; groups.isLeaf(node) && at < groups.size(node); at++) {
      int cell = groups.point(node, at);
      merge(into, 4 * node, field.load(cell), xs[cell], ys[cell], 0);
    }
    for (int half = 2 * node; !groups.isLeaf(node) && half <= 2 * node + 1; half++) {
      gather(groups, half, field, into);
      merge(
          into,
          4 * node,
          into[4 * half],
          into[4 * half + 1],
          into[4 * half + 2],
          into[4 * half + 3]);
    }
  }

  private static void merge(
      double[] into, int at, double load, double x, double y, double variance) {
    if (load > 0) {
      into[at] += load;
      double share = load / into[at];
      double east = x - into[at + 1];
      double north = y - into[at + 2];
      into[at + 1] += share * east;
      into[at + 2] += share * north;
      into[at + 3] +=
          share * (variance - into[at + 3] + (1 - share) * (east * east + north * north));
    }
  }

  private double squared(int cell, Point place) {
    return wrap.squaredLength(place.x() - xs[cell], place.y() - ys[cell]);
  }

  // In parts that are small enough for the compiler to inline, under lib/jvm.options too.
  private double gain(double squaredDistance) {
    long bits = Double.doubleToRawLongBits(squaredDistance);
    return between(
        Math.max(0, Math.min(ENTRIES - 2, (int) ((bits >> SHIFT) - FIRST))),
        (double) (bits & ((1L << SHIFT) - 1)) / (1L << SHIFT));
  }

  private double between(int entry, double share) {
    return bySquaredDistance[entry]
        + share * (bySquaredDistance[entry + 1] - bySquaredDistance[entry]);
  }
}
