package org.phycache.deploy.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.phycache.common.metrics.Fields;
import org.phycache.common.metrics.Stability;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Page;
import org.phycache.deploy.results.page.Verdicts;
import org.phycache.deploy.study.paper.ClaimMap;
import org.phycache.deploy.study.paper.Claims;
import org.phycache.deploy.study.paper.Verdict;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.Study;

/** The sections of the page of {@code reproduce --map}. */
final class MapReport {
  private static final String DELAY = Fields.REQUEST_DELAY.name();

  private MapReport() {}

  static List<Page.Section> sections(Results results) {
    return List.of(
        new Page.Section(
            "The claims, under the choices that the paper leaves open",
            List.of(
                new Block.Paragraph(
                    "A row says how placement uses the backhaul (shared: a fifth of it; half; or"
                        + " free), the power, and the price W. Users stand 60 m from their"
                        + " stations. "
                        + Claims.METHOD
                        + " Here a trend has only its held value and one end: 5 Mbps, 500 objects"
                        + " or a skew of 2. The intervals are widened by Bonferroni's rule, so that"
                        + " all "
                        + ClaimMap.comparisons(results)
                        + " hold together at 95 %."),
                map(results),
                counts(results))),
        new Page.Section(
            "Does PHY caching pay in a real network?",
            List.of(
                new Block.Paragraph(
                    "Each network adds one thing to the one before. The table has the mean request"
                        + " delay of the first column, and each other delay as a multiple of it,"
                        + " seed by seed. Its 95 % intervals are corrected for their number."),
                realFigure(results),
                realTable(results))));
  }

  static Block.Table counts(Results results) {
    List<ClaimMap.Row> rows = ClaimMap.judge(results);
    List<List<String>> table = new ArrayList<>();
    for (Claims.Finding finding : rows.get(0).findings()) {
      int claim = table.size();
      List<String> cells = new ArrayList<>(List.of(String.valueOf(claim + 1), finding.claim()));
      for (Verdict verdict : Verdict.values()) {
        cells.add(
            String.valueOf(
                rows.stream()
                    .filter(row -> row.findings().get(claim).verdict() == verdict)
                    .count()));
      }
      table.add(cells);
    }
    return new Block.Table(List.of("number", "claim", "holds", "fails", "undecided"), table);
  }

  private static Block map(Results results) {
    List<Verdicts.Answer> answers = new ArrayList<>();
    for (ClaimMap.Row row : ClaimMap.judge(results)) {
      int claim = 1;
      for (Claims.Finding finding : row.findings()) {
        String evidence = finding.claim() + ": " + finding.evidence();
        answers.add(new Verdicts.Answer(row.label(), claim++, finding.verdict().side(), evidence));
      }
    }
    return Verdicts.of("claim-map", "Where each claim holds", answers);
  }

  private static Chart realFigure(Results results) {
    List<String> steps = ClaimMap.steps(results);
    List<Series> series = new ArrayList<>();
    for (String arm : ClaimMap.arms(results)) {
      List<Sample> means = new ArrayList<>();
      for (String step : steps) {
        means.add(
            SweepFigures.mean(results, ClaimMap.point(results, step, arm), DELAY, means.size()));
      }
      series.add(new Series(arm, Style.POINTS, means));
    }
    return new Chart(
        "real-network",
        "Delay in an ever more real network",
        Axis.named("additions so far", steps),
        Axis.logIfWide("mean request delay (s)"),
        series);
  }

  private static Block.Table realTable(Results results) {
    List<String> arms = ClaimMap.arms(results);
    List<List<String>> rows = new ArrayList<>();
    for (String step : ClaimMap.steps(results)) {
      Study.Point base = ClaimMap.point(results, step, arms.get(0));
      List<String> cells = new ArrayList<>(List.of(step));
      cells.add(
          results.stability(base) == Stability.GROWING
              ? "unstable"
              : results
                  .mean(base, DELAY)
                  .map(delay -> Text.seconds(delay.mean()) + mark(results, base))
                  .orElse(""));
      arms.stream()
          .skip(1)
          .forEach(arm -> cells.add(multiple(results, ClaimMap.point(results, step, arm), base)));
      rows.add(cells);
    }
    return new Block.Table(Stream.concat(Stream.of("network"), arms.stream()).toList(), rows);
  }

  private static String multiple(Results results, Study.Point point, Study.Point base) {
    if (results.stability(point) == Stability.GROWING
        || results.stability(base) == Stability.GROWING) {
      return results.stability(point) == Stability.GROWING ? "unstable" : "not unstable";
    }
    return results
        .logRatio(
            point,
            base,
            DELAY,
            ClaimMap.steps(results).size() * (ClaimMap.arms(results).size() - 1))
        .map(
            log -> {
              double half = Objects.requireNonNullElse(log.halfWidth(), Double.POSITIVE_INFINITY);
              return Text.format(
                  "%.2f (%.2f to %.2f)%s",
                  Math.exp(log.mean()),
                  Math.exp(log.mean() - half),
                  Math.exp(log.mean() + half),
                  mark(results, point));
            })
        .orElse("");
  }

  private static String mark(Results results, Study.Point point) {
    return results.hasLowerBounds(point) ? " *" : "";
  }
}
