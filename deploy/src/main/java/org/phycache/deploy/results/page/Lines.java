package org.phycache.deploy.results.page;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A figure of measurements without error bars.
 *
 * @param xLabel with its unit; likewise {@code yLabel}
 * @param categories if not empty, the x of a {@link Form#MIXED} figure is an index into these
 */
public record Lines(
    String name,
    String title,
    String xLabel,
    String yLabel,
    Form form,
    List<Line> lines,
    List<Band> bands,
    List<String> categories)
    implements Figure {
  public Lines(
      String name,
      String title,
      String xLabel,
      String yLabel,
      Form form,
      List<Line> lines,
      List<Band> bands) {
    this(name, title, xLabel, yLabel, form, lines, bands, List.of());
  }

  /** An x as a reader knows it. */
  Object place(double x) {
    return categories.isEmpty() ? x : categories.get((int) Math.round(x));
  }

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
    ITEMS,
    /** Each line in its own {@link Style}, on axes that fit the samples. */
    MIXED,
    /** The lines on top of each other, in bars that reach from the x before to their own. */
    STACKED_COURSE,
    /** Likewise in bars side by side, in the samples' order. x names each. */
    STACKED_ITEMS;

    boolean isStacked() {
      return this == STACKED_COURSE || this == STACKED_ITEMS;
    }
  }

  /** How one line of a {@link Form#MIXED} figure is drawn. */
  public enum Style {
    JOINED,
    MARKED,
    POINTS,
    /** Its samples go round a shaded band: out along one edge, and back along the other. */
    BAND
  }

  /** One quantity, by rising x. */
  public record Line(String label, List<Sample> samples, Style style) {
    public Line(String label, List<Sample> samples) {
      this(label, samples, Style.JOINED);
    }
  }

  /** Without a {@code y} there was nothing to count, and the line breaks. */
  public record Sample(double x, @Nullable Double y) {}

  /** A shaded range of x, or a line if it has no width. */
  public record Band(String label, double from, double until) {}
}
