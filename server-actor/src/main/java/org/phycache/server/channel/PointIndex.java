package org.phycache.server.channel;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the nearest of many points, in about the logarithm of their number. It is a k-d tree, kept
 * in one array.
 */
public final class PointIndex {
  private final List<Point> points;

  /** The middle of each stretch splits it, by x and by y in turn. */
  private final int[] tree;

  public PointIndex(List<Point> points) {
    this.points = points;
    tree = IntStream.range(0, points.size()).toArray();
    split(0, tree.length, true);
  }

  /**
   * Of the points that {@code count}, the nearest; among equals, the first. Negative if none
   * counts.
   */
  public int nearest(Point place, IntPredicate count) {
    return search(place, count, 0, tree.length, true, -1);
  }

  private void split(int from, int until, boolean byX) {
    if (until - from > 1) {
      IntArrays.quickSort(
          tree,
          from,
          until,
          (a, b) -> Double.compare(along(points.get(a), byX), along(points.get(b), byX)));
      split(from, (from + until) >>> 1, !byX);
      split(((from + until) >>> 1) + 1, until, !byX);
    }
  }

  private int search(Point place, IntPredicate count, int from, int until, boolean byX, int known) {
    if (from >= until) {
      return known;
    }
    int middle = (from + until) >>> 1;
    int own = tree[middle];
    double gain = squared(place, known) - squared(place, own);
    int best = (gain > 0 || (gain == 0 && own < known)) && count.test(own) ? own : known;
    double beyond = along(place, byX) - along(points.get(own), byX);
    for (int side = 0; side < 2; side++) {
      if (side == 0 || beyond * beyond <= squared(place, best)) {
        best =
            (beyond < 0) == (side == 0)
                ? search(place, count, from, middle, !byX, best)
                : search(place, count, middle + 1, until, !byX, best);
      }
    }
    return best;
  }

  private double squared(Point place, int point) {
    return point < 0 ? Double.POSITIVE_INFINITY : place.squaredDistanceTo(points.get(point));
  }

  private static double along(Point point, boolean byX) {
    return byX ? point.x() : point.y();
  }
}
