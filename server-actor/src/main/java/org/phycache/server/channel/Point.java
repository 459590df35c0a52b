package org.phycache.server.channel;

import org.phycache.common.network.TrackSamples;

/** A position in the plane, in metres. */
public record Point(double x, double y) {
  public static Point on(TrackSamples track, int sample) {
    return new Point(track.xs().getDouble(sample), track.ys().getDouble(sample));
  }

  double squaredDistanceTo(Point other) {
    return (x - other.x) * (x - other.x) + (y - other.y) * (y - other.y);
  }

  public Point plus(Point other) {
    return new Point(x + other.x, y + other.y);
  }

  public double distanceTo(Point other) {
    return StrictMath.hypot(x - other.x, y - other.y);
  }

  /** So much of the way to another place. */
  public Point toward(Point other, double share) {
    return new Point(x + share * (other.x - x), y + share * (other.y - y));
  }
}
