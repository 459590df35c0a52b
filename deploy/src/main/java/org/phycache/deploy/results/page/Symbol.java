package org.phycache.deploy.results.page;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phycache.deploy.results.folder.Text;
import org.phycache.server.channel.Point;

/** The outline of a marker, shared by the page and the pictures. */
enum Symbol {
  CIRCLE(24, 0, 1, 1),
  SQUARE(4, 45, 1.2, 1.2),
  TRIANGLE(3, 90, 1.35, 1.35),
  DIAMOND(4, 0, 1.3, 1.3),
  WEDGE(3, -90, 1.35, 1.35),
  CROSS(8, 45, 1.6, 0.25);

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

  /** The outline as an SVG path. */
  @JsonValue
  String path() {
    return corners().stream()
        .map(corner -> Text.format("%.2f %.2f", corner.x(), corner.y()))
        .collect(Collectors.joining("L", "M", "Z"));
  }

  /** In marker radii from the centre, with y downwards. */
  List<Point> corners() {
    return IntStream.range(0, count).mapToObj(this::corner).toList();
  }

  private Point corner(int index) {
    double angle = Math.toRadians(firstDegrees + 360.0 * index / count);
    double radius = index % 2 == 0 ? evenRadius : oddRadius;
    return new Point(radius * Math.cos(angle), -radius * Math.sin(angle));
  }
}
