package org.phycache.deploy.study.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Page;
import org.phycache.deploy.study.paper.Claims;
import org.phycache.deploy.study.paper.Reproduction;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.deploy.study.sweep.Study;

/** The sections of a reproduction's page. */
final class PaperReport {
  private static final List<String> VIP_SCHEMES = List.of("paper", "vip");

  static final List<String> FIGURES =
      List.of(
          Reproduction.BY_RATE,
          Reproduction.BY_CACHE,
          Reproduction.BY_SKEW,
          Reproduction.FREE_PLACEMENT,
          "ablation");

  private PaperReport() {}

  static List<Page.Section> sections(Results results) {
    List<Block> claims =
        new ArrayList<>(List.of(verdicts(results), new Block.Paragraph(Claims.METHOD)));
    for (String scheme : VIP_SCHEMES) {
      claims.add(
          new Block.Table(
              List.of("claim, for " + scheme, "mean delays"),
              Claims.judge(results, scheme).stream()
                  .map(finding -> List.of(finding.claim(), finding.evidence()))
                  .toList()));
    }
    return List.of(
        new Page.Section(
            "The paper's three figures",
            List.of(
                SweepReport.method(results.study().grid(Reproduction.BY_RATE)),
                delay(results, Reproduction.BY_RATE, "Delay against arrival rate"),
                delay(results, Reproduction.BY_CACHE, "Delay against cache size"),
                delay(results, Reproduction.BY_SKEW, "Delay against skew"))),
        new Page.Section(
            "Where the differences come from",
            List.of(
                delay(
                    results,
                    Reproduction.FREE_PLACEMENT,
                    "Delay against arrival rate, with free placement"),
                ablation(results))),
        new Page.Section("The paper's claims", claims));
  }

  static Block.Table verdicts(Results results) {
    List<Claims.Finding> asPrinted = Claims.judge(results, "paper");
    List<Claims.Finding> asDefault = Claims.judge(results, "vip");
    return new Block.Table(
        List.of("claim", "paper", "vip"),
        IntStream.range(0, asPrinted.size())
            .mapToObj(
                i ->
                    List.of(
                        asPrinted.get(i).claim(),
                        asPrinted.get(i).verdict().toString(),
                        asDefault.get(i).verdict().toString()))
            .toList());
  }

  private static Chart delay(Results results, String grid, String title) {
    return SweepFigures.chart(
        results,
        results.study().grid(grid),
        grid,
        title,
        SweepFigures.DELAY,
        SweepFigures.DELAY_LABEL);
  }

  private static Chart ablation(Results results) {
    List<String> steps =
        Stream.concat(
                Stream.of("paper"),
                Reproduction.ABLATION.stream()
                    .map(
                        change ->
                            "+ " + change.replaceFirst("^(mapping|forward) = |^backhaul-", "")))
            .toList();
    List<Sample> means = new ArrayList<>();
    for (int step = 0; step < steps.size(); step++) {
      Study.Point point = results.study().grid(Reproduction.ablation(step)).points().get(0);
      means.add(SweepFigures.mean(results, point, SweepFigures.DELAY, step));
    }
    return new Chart(
        "ablation",
        "From paper to vip, one change at a time",
        Axis.named("changes so far", steps),
        Axis.logIfWide(SweepFigures.DELAY_LABEL),
        List.of(new Series("mean", Style.POINTS, means)));
  }
}
