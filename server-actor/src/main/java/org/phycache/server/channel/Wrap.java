package org.phycache.server.channel;

/**
 * The copies of a wrapped network, at the whole multiples of two shifts that are 60 degrees apart.
 */
public final class Wrap {
  /** For a network that does not wrap. */
  static final Wrap NONE = new Wrap(new HexGrid.Site(0, 0), 0);

  private final HexGrid.Site site;
  private final double siteDistance;
  private final Point first;
  private final Point second;
  private final double perArea;
  private final double squaredSide;

  Wrap(HexGrid.Site site, double siteDistance) {
    this.site = site;
    this.siteDistance = siteDistance;
    first = site.at(siteDistance);
    second = site.times(new HexGrid.Site(0, 1)).at(siteDistance);
    squaredSide = first.x() * first.x() + first.y() * first.y();
    perArea = siteDistance == 0 ? 0 : 1 / (first.x() * second.y() - first.y() * second.x());
  }

  /** The copy of {@code place} that is nearest to {@code user}. */
  public Point nearest(Point place, Point user) {
    double x = user.x() - place.x();
    double y = user.y() - place.y();
    int a = (int) Math.floor(along(x, y));
    int b = (int) Math.floor(across(x, y));
    Point best = place;
    for (int corner = 0; corner < 4; corner++) {
      Point copy =
          place.plus(site.times(new HexGrid.Site(a + corner / 2, b + corner % 2)).at(siteDistance));
      best = copy.squaredDistanceTo(user) < best.squaredDistanceTo(user) ? copy : best;
    }
    return best;
  }

  /** The square of the distance to that copy, quickly, and right to about ten digits. */
  double squaredDistance(Point place, Point user) {
    return squaredLength(user.x() - place.x(), user.y() - place.y());
  }

  /** Likewise, of the shortest copy of a step to the east and the north. */
  double squaredLength(double x, double y) {
    if (perArea == 0) {
      return x * x + y * y;
    }
    double a = along(x, y);
    double b = across(x, y);
    return shortest(a - Math.floor(a), b - Math.floor(b)) * squaredSide;
  }

  /**
   * As {@link #squaredLength}, from each of many points to one place. These loops are plain enough
   * for vector instructions. {@code spare} is overwritten.
   */
  void squaredLengths(double[] xs, double[] ys, Point place, double[] into, double[] spare) {
    double x = place.x();
    double y = place.y();
    if (perArea == 0) {
      for (int k = 0; k < xs.length; k++) {
        into[k] = (x - xs[k]) * (x - xs[k]) + (y - ys[k]) * (y - ys[k]);
      }
    } else {
      fractions(xs, x, second.y(), ys, y, second.x(), into);
      fractions(ys, y, first.x(), xs, x, first.y(), spare);
      shortest(into, spare, xs.length);
    }
  }

  private void fractions(
      double[] us, double u, double uFactor, double[] vs, double v, double vFactor, double[] into) {
    double scale = perArea;
    for (int k = 0; k < us.length; k++) {
      double steps = ((u - us[k]) * uFactor - (v - vs[k]) * vFactor) * scale;
      into[k] = steps - Math.floor(steps);
    }
  }

  private void shortest(double[] as, double[] bs, int count) {
    double side = squaredSide;
    for (int k = 0; k < count; k++) {
      as[k] = shortest(as[k], bs[k]) * side;
    }
  }

  /** To the nearest corner of a rhombus of side 1, from the point so far along its two sides. */
  private static double shortest(double a, double b) {
    double toOrigin = a * a + a * b + b * b;
    return Math.abs(Math.min(toOrigin, toOthers(toOrigin, a, b)));
  }

  private static double toOthers(double toOrigin, double a, double b) {
    return Math.min(toOrigin + 1 - Math.max(2 * a + b, a + 2 * b), toOrigin + 3 * (1 - a - b));
  }

  private double along(double x, double y) {
    return (x * second.y() - y * second.x()) * perArea;
  }

  private double across(double x, double y) {
    return (y * first.x() - x * first.y()) * perArea;
  }
}
