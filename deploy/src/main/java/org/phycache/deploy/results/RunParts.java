package org.phycache.deploy.results;

import static java.util.Objects.requireNonNullElse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.phycache.common.metrics.Field;
import org.phycache.common.metrics.Fields;
import org.phycache.common.metrics.MainDelay;
import org.phycache.common.packet.Part;
import org.phycache.common.settings.Names;
import org.phycache.deploy.results.folder.SummaryJson;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.CellMap;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Chart.Style;

/** The part of a run's page that says where requests spend their time. */
final class RunParts {
  static final List<String> NAMES = List.of("parts-course", "parts-cells", "cell-bottlenecks");
  private static final List<String> PART_NAMES = Fields.PARTS.stream().map(Field::label).toList();
  private static final int MOST_BARS = 40;
  private static final int MOST_CELLS = 12;

  /** The kinds of bottleneck: each part, and the server with each part that can be behind it. */
  private static final List<String> KINDS =
      Stream.concat(
              Part.ALL.stream().map(Names::of),
              MainDelay.BEHIND.stream()
                  .map(part -> Text.mainDelay(Names.of(Part.SERVER), Names.of(part))))
          .toList();

  private RunParts() {}

  /** Nothing for a run without a bottleneck, such as one in which no request ended. */
  static List<Block> blocks(RunFolder run) {
    if (!run.summary().has("bottleneck")) {
      return List.of();
    }

    RunCourse course = run.course().coarser(MOST_BARS);
    List<RunRow> cells =
        run.cells().size() <= MOST_CELLS
            ? run.cells()
            : run.cells().stream()
                .sorted(
                    Comparator.comparingDouble(
                        row ->
                            -Fields.SLOWEST_PARTS.stream()
                                .mapToDouble(part -> requireNonNullElse(row.optional(part), 0.0))
                                .sum()))
                .limit(MOST_CELLS)
                .toList();
    return List.of(
        new Block.Paragraph(
            "A request waits at the server until it is routed, then for the hub, for the backhaul"
                + " to its own station, for the copies that CoMP needs at other stations, and for"
                + " the radio. Recovery is the time before the attempt that succeeded. The bars"
                + " over time show finished requests. All else also counts those that failed or are"
                + " stranded. The server holds requests back until the network can take them, so"
                + " for it the map also names what they wait for next."),
        new Chart(
            NAMES.get(0),
            "Parts of the request delay, by time of delivery" + RunFigures.caveatOverTime(run),
            Axis.fromZero("time (s)"),
            Axis.fromZero("mean delay (s)"),
            Fields.PARTS.stream()
                .map(part -> new Series(part.label(), Style.BARS, course.samples(part)))
                .toList(),
            RunFigures.marks(run)),
        new Chart(
            NAMES.get(1),
            "Parts of the delay of each cell's slowest 5 % of requests" + RunFigures.caveat(run),
            Axis.items(
                cells.size() < run.cells().size()
                    ? "the " + MOST_CELLS + " slowest of " + run.cells().size() + " cells"
                    : "cell"),
            Axis.fromZero("mean delay (s)"),
            Fields.SLOWEST_PARTS.stream()
                .map(
                    part ->
                        new Series(
                            part.label(),
                            Style.BARS,
                            cells.stream()
                                .map(row -> new Sample(row.number("cell"), row.optional(part)))
                                .toList()))
                .toList()),
        new CellMap(NAMES.get(2), "Where each cell's slowest requests wait longest", run.map())
            .cellKinds("bottleneck", cell -> kind(run.cells().get(cell))),
        new Block.Table(
            Stream.concat(Stream.of("requests"), PART_NAMES.stream()).toList(),
            List.of(
                row(run, "all", Fields.PARTS), row(run, "the slowest 5 %", Fields.SLOWEST_PARTS))));
  }

  /** Each part has its own colour, and whatever is behind the server has the server's. */
  private static Optional<CellMap.Kind> kind(RunRow cell) {
    String label =
        Text.mainDelay(
            cell.word(SummaryJson.BOTTLENECK, PART_NAMES),
            cell.word(SummaryJson.BEHIND, PART_NAMES));
    int rank = KINDS.indexOf(label);
    int colour = rank < Part.ALL.size() ? rank : Part.ALL.indexOf(Part.SERVER);
    return rank < 0 ? Optional.empty() : Optional.of(new CellMap.Kind(label, rank, colour));
  }

  private static List<String> row(RunFolder run, String label, List<Field> parts) {
    return Stream.concat(Stream.of(label), parts.stream().map(run.summary()::shown)).toList();
  }
}
