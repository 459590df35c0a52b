package org.phycache.deploy.results.page;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A page's tables as LaTeX, for the booktabs package. */
final class Latex {
  private static final Map<Character, String> NAMED =
      Map.of(
          '\\',
          "\\textbackslash{}",
          '~',
          "\\textasciitilde{}",
          '^',
          "\\textasciicircum{}",
          '<',
          "\\textless{}",
          '>',
          "\\textgreater{}",
          '|',
          "\\textbar{}",
          // After the \\ that ends a row, these would be read as its options.
          '[',
          "{[}",
          '*',
          "{*}",
          '±',
          "$\\pm$");

  private Latex() {}

  static String of(Page page) {
    StringBuilder out = new StringBuilder("% These tables need \\usepackage{booktabs}.\n");
    for (Page.Section section : page.sections()) {
      for (Block block : section.blocks()) {
        if (block instanceof Block.Table table) {
          out.append("\n% ").append(escape(section.heading()));
          out.append("\n\\begin{tabular}{").append("l".repeat(table.header().size())).append("}\n");
          out.append("\\toprule\n").append(row(table.header())).append("\\midrule\n");
          table.rows().forEach(row -> out.append(row(row)));
          out.append("\\bottomrule\n\\end{tabular}\n");
        }
      }
    }
    return out.toString();
  }

  private static String row(List<String> cells) {
    return cells.stream().map(Latex::escape).collect(Collectors.joining(" & ", "", " \\\\\n"));
  }

  private static String escape(String text) {
    StringBuilder out = new StringBuilder();
    text.replace("+/-", "±")
        .replaceAll("[\\s\\p{Cc}]+", " ")
        .chars()
        .forEach(
            each ->
                out.append(
                    NAMED.getOrDefault(
                        (char) each, ("#$%&_{}".indexOf(each) < 0 ? "" : "\\") + (char) each)));
    return out.toString();
  }
}
