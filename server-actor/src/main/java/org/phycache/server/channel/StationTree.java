package org.phycache.server.channel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.phycache.common.state.Wiring;

/**
 * Points in a tree of nested discs, so that those near a place are found in about the logarithm of
 * their number. Node 1 has all of them, and node n the halves 2 n and 2 n + 1.
 */
@Wiring
public final class StationTree {
  static final int ROOT = 1;
  private static final int LEAF_POINTS = 4;

  /** For the last digits of distances. */
  private static final double SLACK = 1e-6;

  private final List<Point> points;
  private final Wrap wrap;

  /** Each node's points stand together. */
  private final int[] order;

  private final int[] from;
  private final int[] until;
  private final Point[] centres;
  private final double[] radii;

  public StationTree(List<Point> points) {
    this(points, Wrap.NONE);
  }

  public StationTree(List<Point> points, Wrap wrap) {
    this.points = points;
    this.wrap = wrap;
    order = IntStream.range(0, points.size()).toArray();
    int nodes = 4 * Integer.highestOneBit(points.size() / LEAF_POINTS + 1);
    from = new int[nodes];
    until = new int[nodes];
    centres = new Point[nodes];
    radii = new double[nodes];
    build(ROOT, 0, order.length);
  }

  /**
   * Of the points that {@code count}, the nearest; among equals, the first. Negative if none
   * counts.
   */
  public int nearest(Point place, IntPredicate count) {
    return search(ROOT, place, count, -1);
  }

  /** From a place to the nearest point that is more than {@code metres} away, if there is one. */
  public OptionalDouble gap(Point place, double metres) {
    int nearest = nearest(place, other -> squared(place, other) > metres * metres);
    return nearest < 0
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(squared(place, nearest)));
  }

  /** The squared distance from one point to the nearest other, which may be at the same place. */
  public double squaredGap(int point) {
    return squared(points.get(point), nearest(points.get(point), other -> other != point));
  }

  /** The median distance from a point to its nearest neighbour; 0 if all are at one place. */
  public double spacing() {
    return points.stream()
        .mapToDouble(point -> gap(point, 0).orElse(0))
        .sorted()
        .toArray()[(points.size() - 1) / 2];
  }

  /** Those no farther from a place than the point {@code other} is, by rising number. */
  public IntList within(Point place, int other) {
    IntList found = new IntArrayList();
    collect(ROOT, place, squared(place, other), found);
    found.sort(null);
    return found;
  }

  int nodes() {
    return radii.length;
  }

  boolean isLeaf(int node) {
    return size(node) <= LEAF_POINTS;
  }

  int size(int node) {
    return until[node] - from[node];
  }

  int point(int node, int place) {
    return order[from[node] + place];
  }

  double radius(int node) {
    return radii[node];
  }

  /** To the centre of its disc. */
  double distance(int node, Point place) {
    return Math.sqrt(wrap.squaredDistance(centres[node], place));
  }

  private void build(int node, int first, int end) {
    from[node] = first;
    until[node] = end;
    DoubleSummaryStatistics xs =
        Arrays.stream(order, first, end)
            .mapToDouble(each -> points.get(each).x())
            .summaryStatistics();
    DoubleSummaryStatistics ys =
        Arrays.stream(order, first, end)
            .mapToDouble(each -> points.get(each).y())
            .summaryStatistics();
    centres[node] = new Point(xs.getAverage(), ys.getAverage());
    radii[node] =
        Math.sqrt(
            Arrays.stream(order, first, end)
                .mapToDouble(each -> points.get(each).squaredDistanceTo(centres[node]))
                .max()
                .orElse(0));
    if (!isLeaf(node)) {
      ToDoubleFunction<Point> along =
          xs.getMax() - xs.getMin() > ys.getMax() - ys.getMin() ? Point::x : Point::y;
      IntArrays.mergeSort(
          order,
          first,
          end,
          (a, b) ->
              Double.compare(
                  along.applyAsDouble(points.get(a)), along.applyAsDouble(points.get(b))));
      build(2 * node, first, (first + end) / 2);
      build(2 * node + 1, (first + end) / 2, end);
    }
  }

  private int search(int node, Point place, IntPredicate count, int known) {
    if (isBeyond(node, place, squared(place, known))) {
      return known;
    }
    if (!isLeaf(node)) {
      int near = 2 * node + (distance(2 * node, place) <= distance(2 * node + 1, place) ? 0 : 1);
      return search(near ^ 1, place, count, search(near, place, count, known));
    }
    int best = known;
    for (int at = 0; at < size(node); at++) {
      int own = point(node, at);
      double gain = squared(place, best) - squared(place, own);
      best = (gain > 0 || (gain == 0 && own < best)) && count.test(own) ? own : best;
    }
    return best;
  }

  private void collect(int node, Point place, double squaredReach, IntList found) {
    if (isBeyond(node, place, squaredReach)) {
      return;
    }
    if (!isLeaf(node)) {
      collect(2 * node, place, squaredReach, found);
      collect(2 * node + 1, place, squaredReach, found);
    }
    for (int at = 0; isLeaf(node) && at < size(node); at++) {
      if (squared(place, point(node, at)) <= squaredReach) {
        found.add(point(node, at));
      }
    }
  }

  private boolean isBeyond(int node, Point place, double squaredReach) {
    return distance(node, place) - radii[node] > Math.sqrt(squaredReach) * (1 + SLACK) + SLACK;
  }

  /** The squared distance from a place to a point. */
  public double squared(Point place, int point) {
    return point < 0 ? Double.POSITIVE_INFINITY : wrap.squaredDistance(points.get(point), place);
  }
}
