package org.phycache.deploy.study.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phycache.common.metrics.Field;
import org.phycache.common.metrics.Fields;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.Page;
import org.phycache.deploy.study.paper.ClaimMap;
import org.phycache.deploy.study.sweep.Estimate;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.Study;

/** The page of a sweep or of a reproduction, and the table that the command prints. */
public final class SweepReport {
  /** A picture of one field, by its file's name. */
  private record Measure(String name, String title, Field field, String axis) {
    Measure(String name, Field field, String axis) {
      this(name, field.label(), field, axis);
    }
  }

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(
              "video-bitrate", "Video bitrate", Fields.BITRATE, "mean bitrate played (Mbps)"),
          new Measure("video-stalls", "Stalls", Fields.STALL_SHARE, "stalled (share of the time)"),
          new Measure("video-startup", "Start-up", Fields.STARTUP, "mean start-up (s)"),
          new Measure("video-qoe", Fields.QOE, "QoE"),
          new Measure("delay-mean", Fields.DELAY, SweepFigures.DELAY_LABEL),
          new Measure(
              "delay-p99",
              "Tail of chunk delay",
              Fields.DELAY_P99,
              "99th percentile of chunk delay (s)"),
          new Measure("hit-ratio", Fields.HIT_RATIO, "hits (share of requests)"),
          new Measure(
              "request-delay", Fields.REQUEST_DELAY, "mean delay to a request's last chunk (s)"),
          new Measure(
              "request-delay-p95",
              "Tail of request delay",
              Fields.REQUEST_DELAY_P95,
              "95th percentile of request delay (s)"),
          new Measure("on-time", Fields.ON_TIME, "on time (share of requests)"),
          new Measure("byte-hit-ratio", Fields.BYTE_HIT_RATIO, "hits (share of bytes)"),
          new Measure(
              "comp-share", "CoMP share", Fields.COMP_CHUNK_SHARE, "CoMP (share of chunks)"),
          new Measure("backhaul-use", Fields.BACKHAUL_USE, "backhaul use (share of capacity)"),
          new Measure(
              "hub-hit-ratio", Fields.HUB_HIT_RATIO, "hits (share of requests that reach a hub)"),
          new Measure("energy", Fields.WATTS, "power of the whole network (W)"),
          new Measure("placements", Fields.PLACEMENTS, "placements (objects per s)"),
          new Measure("vip-backlog", Fields.VIP_BACKLOG, "VIP backlog (objects)"));

  /** Equal values leave an interval of this size, by rounding alone. */
  private static final double ROUNDING = 1e-12;

  static final List<String> FIGURES = MEASURES.stream().map(Measure::name).toList();

  private SweepReport() {}

  public static Page of(Results results, Path folder) {
    Study study = results.study();
    List<Page.Section> sections = new ArrayList<>();
    long missing =
        study.grids().stream()
            .flatMap(grid -> grid.points().stream())
            .mapToLong(point -> point.runs().size() - results.done(point))
            .sum();
    if (missing > 0) {
      sections.add(
          new Page.Section(
              "Incomplete",
              List.of(
                  new Block.Paragraph(
                      "Runs that failed or have not been done: "
                          + missing
                          + ". The figures rest on the others."))));
    }
    List<Block> warnings =
        Stream.concat(study.notes().stream(), SweepWarnings.of(results).stream())
            .<Block>map(Block.Warning::new)
            .toList();
    if (!warnings.isEmpty()) {
      sections.add(new Page.Section("Before you compare", warnings));
    }
    if (study.kind().equals(Study.SWEEP)) {
      Study.Grid grid = study.grids().get(0);
      List<Block> figures = new ArrayList<>(List.of(method(grid)));
      results.assumed().map(Block.Paragraph::new).ifPresent(figures::add);
      MEASURES.stream()
          .filter(
              m ->
                  grid.points().stream()
                      .anyMatch(point -> results.mean(point, m.field().name()).isPresent()))
          .forEach(
              m ->
                  figures.add(
                      SweepFigures.chart(
                          results, grid, m.name(), m.title(), m.field().name(), m.axis())));
      sections.add(new Page.Section("Figures", figures));
      sections.add(new Page.Section("Points", List.of(table(results))));
      SweepWarnings.growing(results)
          .ifPresent(blocks -> sections.add(new Page.Section("Whose backlog grows", blocks)));
    } else {
      sections.addAll(
          study.kind().startsWith(ClaimMap.KIND)
              ? MapReport.sections(results)
              : PaperReport.sections(results));
    }
    sections.add(Repetition.section(study, folder));
    return new Page(study.title(), "phycache " + study.version(), sections);
  }

  /** A sweep's points, or a reproduction's verdicts. */
  public static Block.Table table(Results results) {
    if (!results.study().kind().equals(Study.SWEEP)) {
      return results.study().kind().startsWith(ClaimMap.KIND)
          ? MapReport.counts(results)
          : PaperReport.verdicts(results);
    }
    Study.Grid grid = results.study().grids().get(0);
    List<String> header = new ArrayList<>(grid.keys());
    String against =
        grid.compare().isEmpty() ? "difference" : "less " + grid.values(grid.compare()).get(0);
    header.addAll(
        List.of(
            "runs",
            "stable",
            "chunk delay, s",
            against,
            "chunk p99, s",
            "request delay, s",
            "request p95, s",
            "hit ratio",
            "on time",
            "bottleneck"));
    if (results.any(Fields.SESSIONS)) {
      header.addAll(List.of("bitrate, Mbps", "stalled"));
    }
    return new Block.Table(
        header, grid.points().stream().map(point -> row(results, grid, point)).toList());
  }

  static Block method(Study.Grid grid) {
    return new Block.Paragraph(
        "Each point is the mean of "
            + grid.points().get(0).runs().size()
            + " replications, with its 95 % confidence interval."
            + (grid.points().stream().map(point -> point.runs().get(0).seed()).distinct().count()
                    == 1
                ? " All points share their seeds."
                : ""));
  }

  private static List<String> row(Results results, Study.Grid grid, Study.Point point) {
    boolean unstable = results.isOverloaded(point);
    Optional<Study.Point> baseline =
        grid.baseline(point).filter(base -> !unstable && !results.isOverloaded(base));
    String mark = results.hasLowerBounds(point) ? " *" : "";
    List<String> cells = new ArrayList<>(point.values());
    cells.add(String.valueOf(results.done(point)));
    cells.add(stable(results, point));
    cells.add(unstable ? "unstable" : text(results.mean(point, SweepFigures.DELAY)) + mark);
    cells.add(text(baseline.flatMap(base -> results.difference(point, base, SweepFigures.DELAY))));
    for (Field field : List.of(Fields.DELAY_P99, Fields.REQUEST_DELAY, Fields.REQUEST_DELAY_P95)) {
      cells.add(unstable ? "unstable" : text(results.mean(point, field.name())) + mark);
    }
    cells.add(text(results.mean(point, Fields.HIT_RATIO.name())));
    cells.add(text(results.mean(point, Fields.ON_TIME.name())));
    cells.add(results.bottleneck(point).orElse(""));
    if (results.any(Fields.SESSIONS)) {
      Stream.of(Fields.BITRATE, Fields.STALL_SHARE)
          .forEach(field -> cells.add(text(results.mean(point, field.name()))));
    }
    return cells;
  }

  static String stable(Results results, Study.Point point) {
    return switch (results.stability(point)) {
      case STABLE -> "yes";
      case GROWING -> results.isOverloaded(point) ? "no" : "no: a few users";
      case UNKNOWN -> "unknown";
    };
  }

  static String text(Optional<Estimate> estimate) {
    return estimate
        .map(
            e ->
                Text.rounded(e.mean())
                    + (e.halfWidth() == null
                        ? ""
                        : " +/- "
                            + Text.rounded(
                                e.halfWidth() < ROUNDING * Math.abs(e.mean()) ? 0 : e.halfWidth())))
        .orElse("");
  }
}
