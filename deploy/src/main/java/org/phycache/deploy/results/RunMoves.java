package org.phycache.deploy.results;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.Fields;
import org.phycache.deploy.results.folder.RunFiles;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.CellMap;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;

/** The part of a run's page about movement. */
final class RunMoves {
  static final List<String> NAMES = List.of("user-tracks", "course-handovers", "delay-at-handover");
  private static final int MAX_POINTS = 400;

  private RunMoves() {}

  static List<Block> blocks(RunFolder run, Path folder) {
    Timing time = run.scenario().time();
    long every =
        (long) (run.summary().number("virtual_s") / time.seconds(time.frameSlots()) / MAX_POINTS)
            + 1;
    List<CellMap.User> samples = new ArrayList<>();
    Map<Integer, Long> rows = new HashMap<>();
    RunRow.forEach(
        RunFolder.existing(folder.resolve(RunFiles.TRACKS)),
        row -> {
          if ((rows.merge(row.user().index(), 1L, Long::sum) - 1) % every == 0) {
            samples.add(row.user());
          }
        });
    samples.sort(Comparator.comparingInt(CellMap.User::index));
    List<Sample> around =
        RunFolder.rows(folder.resolve(RunFiles.AROUND_HANDOVERS)).stream()
            .map(row -> new Sample(row.number("after_s"), row.optional("delay_s.mean")))
            .toList();
    return List.of(
        new Block.Paragraph(
            Text.format(
                "There were %,.0f handovers in the whole run. handovers.csv lists them.",
                run.summary().number(Fields.HANDOVERS))),
        new CellMap(NAMES.get(0), "Tracks and handovers of " + rows.size() + " users", run.map())
            .tracks(samples),
        Chart.linear(
            NAMES.get(1),
            "Handovers",
            "time (s)",
            "handovers per frame",
            run.course().line("handovers", Fields.HANDOVERS)),
        new Chart(
            NAMES.get(2),
            "Chunk delay around a user's own handover" + RunFigures.caveat(run),
            Axis.fitted("time of delivery, after the handover (s)"),
            Axis.fromZero("delay (s)"),
            List.of(new Series("mean", around))));
  }
}
