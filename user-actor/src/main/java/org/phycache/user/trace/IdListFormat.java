package org.phycache.user.trace;

import java.util.List;
import java.util.regex.Pattern;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextLines;

/** One object id a line, with neither times nor clients. */
final class IdListFormat implements TraceFormat {
  private static final Pattern SEPARATOR = Pattern.compile("[,;|\\h]");
  private static final Pattern NOT_A_LETTER = Pattern.compile("\\P{L}+");

  @Override
  public String name() {
    return "ids";
  }

  @Override
  public String shape() {
    return "A list of ids has one a line; if they hold spaces or separators, set"
        + " workload.trace.format to ids.";
  }

  /** Any text is a list of lines, so whatever could be a table is not taken for one. */
  @Override
  public boolean recognises(List<String> head) {
    return Rows.in(head).noneMatch(row -> SEPARATOR.matcher(row).find())
        && Rows.in(head).limit(1).noneMatch(IdListFormat::namesColumns);
  }

  @Override
  public void read(TextLines lines, RequestLog log) {
    log.describe(Column.NONE, Column.NONE, "the whole line");
    Rows.forEach(
        lines,
        log,
        row -> {
          if (log.isEmpty() && Column.OBJECT.isUsualName(row.replace("\"", ""))) {
            log.skip(lines.number(), "the header " + Excerpt.of(row));
          } else {
            log.addUntimed(lines.number(), RequestLog.SOLE_CLIENT, row);
          }
        });
  }

  private static boolean namesColumns(String row) {
    List<String> words = NOT_A_LETTER.splitAsStream(row).toList();
    return words.stream()
            .anyMatch(word -> word.equalsIgnoreCase("time") || word.equalsIgnoreCase("timestamp"))
        && words.stream().anyMatch(Column.OBJECT::isUsualName);
  }
}
