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

  Wrap(HexGrid.Site site, double siteDistance) {
    this.site = site;
    this.siteDistance = siteDistance;
    first = site.at(siteDistance);
    second = site.times(new HexGrid.Site(0, 1)).at(siteDistance);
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
    a -= Math.floor(a);
    b -= Math.floor(b);
    double toOrigin = a * a + a * b + b * b;
    double side = toOrigin + 1 - (a > b ? 2 * a + b : a + 2 * b);
    double far = toOrigin + 3 * (1 - a - b);
    double least = toOrigin < side ? toOrigin : side;
    return Math.abs(least < far ? least : far) * (first.x() * first.x() + first.y() * first.y());
  }

  private double along(double x, double y) {
    return (x * second.y() - y * second.x()) * perArea;
  }

  private double across(double x, double y) {
    return (y * first.x() - x * first.y()) * perArea;
  }
}
