package org.phycache.server.channel;

/** A position in the plane, in metres. */
public record Point(double x, double y) {
  double squaredDistanceTo(Point other) {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }

  Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public double distanceTo(Point other) {
    return StrictMath.hypot(x - other.x, y - other.y);
  }
}
