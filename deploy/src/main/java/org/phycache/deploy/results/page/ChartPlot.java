package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phycache.common.metrics.Stability;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Chart.Band;
import org.phycache.deploy.results.page.Chart.Mean;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Palette.Look;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Shade;
import org.phycache.deploy.results.page.Plot.Trace;

/** Lays a chart out. */
final class ChartPlot {
  private static final String UNSTABLE = "unstable: a longer run may be worse";
  private static final String FEW = "unstable for a few users only";
  private static final String SHORT = "too short to tell";
  private static final String PARTIAL = "at least, since chunks failed or are stranded";
  private static final Look INTERVAL = new Look("#c4dff0", Symbol.SQUARE, 1);
  private static final int MANY_POINTS = 20;
  private static final int BAND_ROWS = 4;

  /** The share of the x axis that a letter takes, on a phone. */
  private static final double LETTER = 0.026;

  /** The share of a category's width over which its series stand side by side. */
  private static final double SPREAD = 0.5;

  /** A value of x in one panel, at which bars or crosses pile up. */
  private record Pile(String panel, double x) {}

  private final Chart chart;
  private final List<Double> xs;
  private final Scale x;
  private final Map<Pile, Double> piles = new HashMap<>();
  private final SortedSet<String> notes = new TreeSet<>();

  ChartPlot(Chart chart) {
    this.chart = chart;
    xs =
        chart.series().stream()
            .flatMap(series -> series.samples().stream())
            .map(Sample::x)
            .distinct()
            .toList();
    DoubleSummaryStatistics range = xs.stream().mapToDouble(value -> value).summaryStatistics();
    x = chart.x().fit(xs, range.getMin(), range.getMax());
  }

  Plot plot(Palette palette) {
    List<String> labels = chart.series().stream().map(Series::label).distinct().toList();
    List<Look> looks = palette.looks(chart.series());
    boolean abreast =
        !x.categories().isEmpty()
            && chart.series().stream().allMatch(series -> series.style() == Style.POINTS);
    List<Trace> traces = new ArrayList<>();
    for (int index = 0; index < looks.size(); index++) {
      Series series = chart.series().get(index);
      double shift =
          abreast ? SPREAD * ((labels.indexOf(series.label()) + 0.5) / labels.size() - 0.5) : 0;
      Look look = series.style() == Style.AREA ? INTERVAL : looks.get(index);
      boolean small =
          !abreast && series.style() == Style.POINTS && series.samples().size() > MANY_POINTS;
      traces.add(
          new Trace(
              series.label(),
              series.panel(),
              series.style(),
              small ? look.scaled(0.6) : look,
              strokes(series, shift)));
    }
    traces.removeIf(
        trace ->
            trace.style() == Style.BARS && trace.dots().stream().allMatch(dot -> dot.y() == 0));
    if (traces.stream().allMatch(trace -> trace.strokes().isEmpty())) {
      notes.add("There was nothing to count.");
    }
    List<Shade> shades = shades();
    return new Plot(x, y(traces), traces, shades, String.join(" ", notes), null);
  }

  private Scale y(List<Trace> traces) {
    List<Dot> dots =
        traces.stream()
            .flatMap(trace -> trace.dots().stream())
            .filter(dot -> dot.mark() != Mark.CROSS)
            .toList();
    return chart
        .y()
        .fit(
            dots.stream().map(Dot::y).distinct().toList(),
            dots.stream().mapToDouble(Dot::low).min().orElse(0),
            dots.stream().mapToDouble(Dot::high).max().orElse(1));
  }

  /** The unbroken pieces of a series. */
  private List<List<Dot>> strokes(Series series, double shift) {
    List<List<Dot>> strokes = new ArrayList<>();
    List<Dot> stroke = new ArrayList<>();
    for (Sample sample : series.samples()) {
      double at =
          shift + (chart.x().kind() == Axis.Kind.ITEMS ? xs.indexOf(sample.x()) : sample.x());
      Pile pile = new Pile(series.panel(), at);
      String tip =
          (series.label() + "\n" + chart.x().label() + ": " + chart.x().written(sample.x())).strip()
              + "\n";
      Double y = sample.y();
      Mean mean = sample.mean();
      if (series.style() == Style.BARS) {
        double height = requireNonNullElse(y, 0.0);
        double top = piles.merge(pile, height, Double::sum);
        stroke.add(new Dot(at, height, top - height, top, Mark.NONE, "", tip + reading(height)));
      } else if (y != null) {
        boolean marked = series.style() == Style.MARKED || series.style() == Style.POINTS;
        stroke.add(
            mean != null
                ? dot(at, y, mean, tip + reading(y))
                : Dot.at(at, y, marked ? Mark.FILLED : Mark.NONE, tip + reading(y)));
      } else {
        end(stroke, series, strokes);
        if (mean != null && mean.overloaded()) {
          notes.add("A cross above the axes: unstable, so no value.");
          strokes.add(
              List.of(
                  Dot.at(
                      at,
                      piles.merge(pile, 1.0, Double::sum) - 1,
                      Mark.CROSS,
                      tip + "unstable: the backlog keeps growing")));
        }
      }
    }
    end(stroke, series, strokes);
    return strokes;
  }

  /** Moves a stroke to the finished ones. A lone dot gets a marker, since no line would show it. */
  private static void end(List<Dot> stroke, Series series, List<List<Dot>> strokes) {
    if (stroke.size() == 1 && series.style() == Style.LINE) {
      Dot lone = stroke.get(0);
      strokes.add(List.of(Dot.at(lone.x(), lone.y(), Mark.FILLED, lone.tip())));
    } else if (!stroke.isEmpty()) {
      strokes.add(List.copyOf(stroke));
    }
    stroke.clear();
  }

  private String reading(double y) {
    return chart.y().label() + ": " + Text.rounded(y);
  }

  private Dot dot(double at, double y, Mean mean, String reading) {
    double half = requireNonNullElse(mean.halfWidth(), 0.0);
    StringBuilder tip = new StringBuilder(reading);
    if (half > 0) {
      tip.append(" ± ").append(Text.rounded(half));
      notes.add("Bars: 95 % intervals.");
    }
    Mark mark = Mark.FILLED;
    String caption = "";
    if (mean.overloaded()) {
      caption = "!";
      remark(tip, "! marks what is ", UNSTABLE);
    } else if (mean.stability() != Stability.STABLE) {
      mark = mean.few() ? Mark.RINGED : Mark.HOLLOW;
      remark(tip, mean.few() ? "In a ring: " : "Hollow: ", mean.few() ? FEW : SHORT);
    }
    if (mean.partial()) {
      caption += "*";
      remark(tip, "* means ", PARTIAL);
    }
    return new Dot(at, y, y - half, y + half, mark, caption, tip.toString());
  }

  /** Says a doubt in a dot's tip, and explains its sign in the note. */
  private void remark(StringBuilder tip, String sign, String doubt) {
    tip.append('\n').append(doubt);
    notes.add(sign + doubt + ".");
  }

  /** From left to right, each label takes the lowest row that has room for it. */
  private List<Shade> shades() {
    double[] ends =
        DoubleStream.generate(() -> Double.NEGATIVE_INFINITY).limit(BAND_ROWS).toArray();
    List<Shade> shades = new ArrayList<>();
    for (Band band :
        chart.bands().stream()
            .sorted(Comparator.comparingDouble(each -> each.from() + each.until()))
            .toList()) {
      double length = LETTER * (band.label().length() + 1);
      double start = x.share((band.from() + band.until()) / 2) - length / 2;
      int row =
          IntStream.range(0, BAND_ROWS).filter(each -> ends[each] <= start).findFirst().orElse(-1);
      if (row >= 0) {
        ends[row] = start + length;
      } else {
        notes.add("Some shaded periods have no room for their names.");
      }
      shades.add(new Shade(band.label(), band.from(), band.until(), row));
    }
    return shades;
  }
}
