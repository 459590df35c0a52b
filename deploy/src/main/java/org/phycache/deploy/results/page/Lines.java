package org.phycache.deploy.results.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A figure of one run's measurements, which have no intervals.
 *
 * @param xLabel with its unit; likewise {@code yLabel}
 */
public record Lines(
    String name,
    String title,
    String xLabel,
    String yLabel,
    Form form,
    List<Line> lines,
    List<Band> bands)
    implements Figure {
  /** How the samples are drawn. */
  public enum Form {
    /** Joined, on linear axes from zero. */
    COURSE,
    /** Joined, with an x that may be negative. */
    CURVE,
    /** Joined, on logarithmic axes where the range needs them. */
    DISTRIBUTION,
    /** A stem from zero to each marker. */
    BARS,

    /** Markers only; x numbers things from zero. */
    ITEMS
  }

  /** One quantity, by rising x. */
  public record Line(String label, List<Sample> samples) {}

  /** Without a {@code y} there was nothing to count, and the line breaks. */
  public record Sample(double x, @Nullable Double y) {}

  /** A shaded range of x, or a line if it has no width. */
  public record Band(String label, double from, double until) {}
}
