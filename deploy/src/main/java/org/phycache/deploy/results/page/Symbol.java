package org.phycache.deploy.results.page;

import java.util.List;
import java.util.stream.IntStream;

/** The outline of a marker, shared by the page and the pictures. */
enum Symbol {
  CIRCLE(24, 0, 1, 1),
  SQUARE(4, 45, 1.2, 1.2),
  TRIANGLE(3, 90, 1.35, 1.35),
  DIAMOND(4, 0, 1.3, 1.3),
  WEDGE(3, -90, 1.35, 1.35),
  CROSS(8, 45, 1.6, 0.25);

  /** In marker radii from the centre, with y downwards. */
  record Corner(double x, double y) {}

  private final int count;
  private final double firstDegrees;
  private final double evenRadius;
  private final double oddRadius;

  Symbol(int count, double firstDegrees, double evenRadius, double oddRadius) {
    this.count = count;
    this.firstDegrees = firstDegrees;
    this.evenRadius = evenRadius;
    this.oddRadius = oddRadius;
  }

  List<Corner> corners() {
    return IntStream.range(0, count).mapToObj(this::corner).toList();
  }

  private Corner corner(int index) {
    double angle = Math.toRadians(firstDegrees + 360.0 * index / count);
    double radius = index % 2 == 0 ? evenRadius : oddRadius;
    return new Corner(radius * Math.cos(angle), -radius * Math.sin(angle));
  }
}
