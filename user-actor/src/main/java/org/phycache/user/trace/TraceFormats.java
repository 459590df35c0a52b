package org.phycache.user.trace;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextLines;
import org.phycache.error.BadInput;

/** The registry of text formats. */
final class TraceFormats {
  private TraceFormats() {}

  // Detection takes the first that recognises a file, so the stricter stand first.
  private static List<TraceFormat> all(TraceOptions.Columns columns) {
    return List.of(
        new AccessLogFormat(),
        new SquidFormat(),
        new UmassFormat(),
        new CsvFormat(columns),
        new IdListFormat());
  }

  /** The format that the options name or, for {@code auto}, that of the coming lines. */
  static TraceFormat choose(TraceOptions options, TextLines lines) {
    List<TraceFormat> all = all(options.columns());
    String name = options.format();
    if (name.equalsIgnoreCase(TraceOptions.AUTO)) {
      return Column.OBJECT.isNumberedIn(options.columns())
          ? new CsvFormat(options.columns())
          : detect(all, lines);
    }
    return named(all, name.equalsIgnoreCase(CsvFormat.TSV) ? "csv" : name);
  }

  private static TraceFormat named(List<TraceFormat> all, String name) {
    for (TraceFormat format : all) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new BadInput(
        "workload.trace.format",
        "unknown format " + Excerpt.of(name),
        Stream.concat(
                all.stream().map(TraceFormat::name), Stream.of(CsvFormat.TSV, OracleGeneral.NAME))
            .sorted()
            .collect(joining(", ", "Use one of auto, ", ".")));
  }

  private static TraceFormat detect(List<TraceFormat> all, TextLines lines) {
    List<String> head = lines.peek(TraceFormat.HEAD_LINES);
    for (TraceFormat format : all) {
      if (format.recognises(head)) {
        return format;
      }
    }
    throw new BadInput(
        lines.place(lines.number() + 1),
        "cannot tell the format of a file that starts " + Excerpt.of(head.get(0)),
        all.stream().map(TraceFormat::shape).sorted().collect(joining(" ")));
  }
}
