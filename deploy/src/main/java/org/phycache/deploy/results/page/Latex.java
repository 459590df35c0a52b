package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.deploy.results.folder.Text;

/**
 * A page's tables as LaTeX, for the booktabs package alone. A table that is too wide or too long
 * for a page of the class article is cut into several.
 */
final class Latex {
  /** In points, as all widths here. */
  private static final double PAGE = 345;

  private static final double GAP = 7;
  private static final double WIDEST_COLUMN = 130;
  private static final int MAX_ROWS = 40;

  private Latex() {}

  static String of(Page page) {
    StringBuilder out = new StringBuilder("% These tables need \\usepackage{booktabs}.\n");
    for (Page.Section section : page.sections()) {
      for (Block block : section.blocks()) {
        if (block instanceof Block.Table table) {
          out.append("\n% ").append(LatexText.of(section.heading())).append('\n');
          append(out, table);
        }
      }
    }
    return out.toString();
  }

  private static void append(StringBuilder out, Block.Table table) {
    double[] widths =
        IntStream.range(0, table.header().size())
            .mapToDouble(column -> width(table, column))
            .toArray();
    List<List<String>> rows = table.rows();
    for (List<Integer> columns : pieces(rows, widths)) {
      for (int from = 0; from < Math.max(1, rows.size()); from += MAX_ROWS) {
        out.append(
            Text.format(
                "{\\footnotesize\\setlength{\\tabcolsep}{%.1fpt}\\n"
                    + "oindent\n"
                    + "\\begin{tabular}{@{}%s@{}}\n"
                    + "\\toprule\n",
                GAP / 2, "l".repeat(columns.size())));
        out.append(row(table.header(), columns, widths)).append("\\midrule\n");
        rows.subList(from, Math.min(rows.size(), from + MAX_ROWS))
            .forEach(row -> out.append(row(row, columns, widths)));
        out.append("\\bottomrule\n\\end{tabular}\\par\\medskip}\n");
      }
    }
  }

  /** A header wraps before it widens its column. */
  private static double width(Block.Table table, int column) {
    return Math.min(
        WIDEST_COLUMN,
        Stream.concat(
                Stream.of(table.header().get(column).split(" ", -1)),
                table.rows().stream().map(row -> row.get(column)))
            .mapToDouble(LatexText::width)
            .max()
            .orElseThrow());
  }

  /** The columns of each piece. All pieces start with those that tell the rows apart. */
  private static List<List<Integer>> pieces(List<List<String>> rows, double[] widths) {
    List<Integer> names = new ArrayList<>(List.of(0));
    while (names.size() < widths.length
        && rows.stream().map(row -> row.subList(0, names.size())).distinct().count() < rows.size()
        && span(names, widths) + widths[names.size()] + GAP + WIDEST_COLUMN <= PAGE) {
      names.add(names.size());
    }
    List<List<Integer>> pieces = new ArrayList<>(List.of(new ArrayList<>(names)));
    for (int column = names.size(); column < widths.length; column++) {
      if (span(pieces.get(pieces.size() - 1), widths) + widths[column] > PAGE) {
        pieces.add(new ArrayList<>(names));
      }
      pieces.get(pieces.size() - 1).add(column);
    }
    return pieces;
  }

  private static double span(List<Integer> columns, double[] widths) {
    return columns.stream().mapToDouble(column -> widths[column] + GAP).sum();
  }

  private static String row(List<String> cells, List<Integer> columns, double[] widths) {
    return columns.stream()
        .map(column -> cell(cells.get(column), widths[column]))
        .collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String cell(String text, double width) {
    return LatexText.width(text) <= width
        ? LatexText.of(text)
        : Text.format(
            "\\parbox[t]{%.1fpt}{\\raggedright %s\\strut}", width, LatexText.breakable(text));
  }
}
