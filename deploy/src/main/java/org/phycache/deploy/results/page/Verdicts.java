package org.phycache.deploy.results.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.phycache.deploy.results.folder.CsvTable;
import org.phycache.deploy.results.folder.CsvTable.Column;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Palette.Look;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;
import org.phycache.deploy.results.page.Plot.Trace;

/** A chart of three-way answers, with one mark for each row and column. */
public record Verdicts(
    String name, String title, String xLabel, List<String> columns, List<Row> rows)
    implements Figure {
  /** An answer for each column: 1 holds, -1 fails, and 0 is undecided. */
  public record Row(String label, List<Integer> sides, List<String> evidence) {}

  private record Answer(String label, int row, int column, String verdict, String evidence) {}

  @Override
  public Plot plot(Palette palette) {
    List<Trace> traces =
        List.of(
            trace("holds", Palette.look(0).scaled(1.3)),
            trace("fails", new Look(Palette.look(1).colour(), Symbol.CROSS, 1.2)),
            trace("undecided", new Look("#a8b0b8", Symbol.SQUARE, 0.5)));
    List<String> upwards = new ArrayList<>(rows.stream().map(Row::label).toList());
    Collections.reverse(upwards);
    return new Plot(
        Scale.named(xLabel, columns), Scale.named("", upwards), traces, List.of(), "", null);
  }

  @Override
  public void writeCsv(Path file) throws IOException {
    CsvTable.write(
        file,
        List.of(
            new Column<>("series", Answer::label),
            new Column<Answer>(xLabel, answer -> columns.get(answer.column())),
            new Column<>("verdict", Answer::verdict),
            new Column<>("evidence", Answer::evidence)),
        answers());
  }

  private Trace trace(String verdict, Look look) {
    return Trace.apart(
        verdict,
        Style.POINTS,
        look,
        answers().stream()
            .filter(answer -> answer.verdict().equals(verdict))
            .map(
                answer ->
                    Dot.at(
                        answer.column(),
                        rows.size() - 1 - answer.row(),
                        Mark.FILLED,
                        answer.label() + "\n" + answer.evidence())));
  }

  private List<Answer> answers() {
    List<Answer> answers = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      Row row = rows.get(place);
      for (int column = 0; column < columns.size(); column++) {
        int side = row.sides().get(column);
        String verdict = side > 0 ? "holds" : side < 0 ? "fails" : "undecided";
        answers.add(new Answer(row.label(), place, column, verdict, row.evidence().get(column)));
      }
    }
    return answers;
  }
}
