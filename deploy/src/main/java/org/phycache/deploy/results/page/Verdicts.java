package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A chart of three-way answers, with one mark for each row and column. */
public record Verdicts(
    String name, String title, String xLabel, List<String> columns, List<Row> rows)
    implements Figure {
  /** An answer for each column: 1 holds, -1 fails, and 0 is undecided. */
  public record Row(String label, List<Integer> sides, List<String> evidence) {}

  static String word(int side) {
    return side > 0 ? "holds" : side < 0 ? "fails" : "undecided";
  }

  Plot plot() {
    List<Plot.Trace> traces =
        List.of(
            trace(1, new Palette.Look(Palette.COLOURS.get(0), Symbol.CIRCLE, 1.3)),
            trace(-1, new Palette.Look(Palette.COLOURS.get(1), Symbol.CROSS, 1.2)),
            trace(0, new Palette.Look("#a8b0b8", Symbol.SQUARE, 0.5)));
    List<String> upwards = new ArrayList<>(rows.stream().map(Row::label).toList());
    Collections.reverse(upwards);
    return new Plot(
        this, Axis.named(xLabel, columns), Axis.named("", upwards), traces, List.of(), false);
  }

  private Plot.Trace trace(int side, Palette.Look look) {
    List<List<Plot.Dot>> dots = new ArrayList<>();
    for (int place = 0; place < rows.size(); place++) {
      Row row = rows.get(place);
      for (int column = 0; column < columns.size(); column++) {
        if (row.sides().get(column) == side) {
          dots.add(
              List.of(
                  Plot.Dot.at(
                      column,
                      rows.size() - 1 - place,
                      Plot.Mark.FILLED,
                      row.label() + "\n" + row.evidence().get(column))));
        }
      }
    }
    return new Plot.Trace(word(side), look, dots);
  }
}
