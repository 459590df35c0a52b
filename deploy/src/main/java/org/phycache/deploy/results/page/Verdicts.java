package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.phycache.deploy.results.folder.CsvTable.Column;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Palette.Look;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** Makes a chart of three-way answers, with one mark for each case and claim. */
public final class Verdicts {
  /** A side of 1 holds, -1 fails, and 0 is undecided. Claims count from 1. */
  public record Answer(String label, int claim, int side, String evidence) {
    String verdict() {
      return side > 0 ? "holds" : side < 0 ? "fails" : "undecided";
    }
  }

  private Verdicts() {}

  public static Figure of(String name, String title, List<Answer> answers) {
    List<String> upwards = new ArrayList<>(answers.stream().map(Answer::label).distinct().toList());
    Collections.reverse(upwards);
    List<Trace> traces =
        List.of(
            new Trace("holds", Style.POINTS, Palette.look(0).scaled(1.3)),
            new Trace("fails", Style.POINTS, new Look(Palette.look(1).colour(), Symbol.CROSS, 1.2)),
            new Trace("undecided", Style.POINTS, new Look("#a8b0b8", Symbol.SQUARE, 0.5)));
    for (Answer answer : answers) {
      Dot dot =
          Dot.at(
              answer.claim() - 1,
              upwards.indexOf(answer.label()),
              Mark.FILLED,
              answer.label() + "\n" + answer.evidence());
      traces.stream()
          .filter(trace -> trace.label().equals(answer.verdict()))
          .forEach(trace -> trace.strokes().add(List.of(dot)));
    }
    List<String> claims = answers.stream().map(answer -> "" + answer.claim()).distinct().toList();
    Plot plot =
        new Plot(
            Scale.named("claim", claims), Scale.named("", upwards), traces, List.of(), "", null);
    List<Column<Answer>> columns =
        List.of(
            new Column<>("series", Answer::label),
            new Column<>("claim", Answer::claim),
            new Column<>("verdict", Answer::verdict),
            new Column<>("evidence", Answer::evidence));
    return new Figure.Fixed<>(name, title, plot, columns, answers);
  }
}
