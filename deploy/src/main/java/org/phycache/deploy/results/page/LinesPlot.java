package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** Lays out one run's measurements. */
final class LinesPlot {
  private static final Palette.Look BAND = new Palette.Look("#c4dff0", Symbol.SQUARE);

  private LinesPlot() {}

  static Plot of(Lines figure, Palette palette) {
    List<Trace> traces = new ArrayList<>();
    for (Lines.Line line : figure.lines()) {
      traces.add(
          new Trace(
              line.label(),
              line.style() == Lines.Style.BAND ? BAND : look(line, palette),
              strokes(figure, line, traces.size())));
    }
    List<Lines.Sample> samples =
        figure.lines().stream().flatMap(line -> line.samples().stream()).toList();
    DoubleSummaryStatistics xs = samples.stream().mapToDouble(Lines.Sample::x).summaryStatistics();
    DoubleSummaryStatistics ys =
        traces.stream()
            .flatMap(trace -> trace.dots().stream())
            .mapToDouble(Dot::y)
            .summaryStatistics();
    Axis x =
        switch (figure.form()) {
          case MIXED ->
              !figure.categories().isEmpty()
                  ? Axis.named(figure.xLabel(), figure.categories())
                  : Axis.fitting(
                      figure.xLabel(),
                      samples.stream().mapToDouble(Lines.Sample::x).distinct().toArray());
          case COURSE, BARS, STACKED_COURSE, STACKED_ITEMS ->
              Axis.linear(figure.xLabel(), 0, xs.getMax());

          case CURVE -> Axis.linear(figure.xLabel(), xs.getMin(), xs.getMax());
          case DISTRIBUTION -> scaled(figure.xLabel(), xs);
          case ITEMS ->
              Axis.named(
                  figure.xLabel(),
                  IntStream.rangeClosed(0, (int) Math.max(0, xs.getMax()))
                      .mapToObj(String::valueOf)
                      .toList());
        };
    Axis y =
        switch (figure.form()) {
          case DISTRIBUTION, ITEMS, MIXED -> scaled(figure.yLabel(), ys);
          default -> Axis.linear(figure.yLabel(), 0, ys.getMax());
        };
    return new Plot(figure, x, y, traces, figure.bands(), false);
  }

  /** Many points are drawn smaller. */
  private static Palette.Look look(Lines.Line line, Palette palette) {
    Palette.Look look = palette.of(line.label());
    return line.style() == Lines.Style.POINTS && line.samples().size() > 20
        ? new Palette.Look(look.colour(), look.symbol(), 0.6)
        : look;
  }

  private static Axis scaled(String label, DoubleSummaryStatistics range) {
    return Axis.isWide(range)
        ? Axis.logarithmic(label, range.getMin(), range.getMax())
        : Axis.linear(label, Math.min(0, range.getMin()), range.getMax());
  }

  private static List<List<Dot>> strokes(Lines figure, Lines.Line line, int rank) {
    Strokes strokes = new Strokes();
    for (Lines.Sample sample : line.samples()) {
      Double y = sample.y();
      if (y == null) {
        strokes.lift();
        continue;
      }
      String tip =
          Text.format(
              "%s\n%s: %s\n%s: %s",
              line.label(),
              figure.xLabel(),
              figure.categories().isEmpty() ? Text.plain(sample.x()) : figure.place(sample.x()),
              figure.yLabel(),
              Text.rounded(y));
      if (figure.form() == Lines.Form.ITEMS) {
        double shift = 0.5 * ((rank + 0.5) / figure.lines().size() - 0.5);
        strokes.addApart(Dot.at(sample.x() + shift, y, Mark.FILLED, tip));
      } else if (figure.form() == Lines.Form.BARS) {
        strokes.add(Dot.at(sample.x(), 0, Mark.NONE, ""));
        strokes.add(Dot.at(sample.x(), y, Mark.FILLED, tip));
        strokes.lift();
      } else if (line.style() == Lines.Style.POINTS) {
        strokes.addApart(Dot.at(sample.x(), y, Mark.FILLED, tip));
      } else {
        strokes.add(
            Dot.at(
                sample.x(),
                y,
                line.style() == Lines.Style.BAND
                    ? Mark.AREA
                    : line.style() == Lines.Style.MARKED ? Mark.FILLED : Mark.NONE,
                tip));
      }
    }
    // A shape must be closed to be filled.
    return line.style() != Lines.Style.BAND
        ? strokes.all()
        : strokes.all().stream()
            .map(edge -> Stream.concat(edge.stream(), Stream.of(edge.get(0))).toList())
            .toList();
  }
}
