package org.phycache.user.trace;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.phycache.common.config.TraceOptions;
import org.phycache.common.error.BadInput;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextLines;

/** The registry of formats. */
final class TraceFormats {
  // Detection takes the first that recognises a file, so the stricter stand first.
  private static final List<TraceFormat> ALL = List.of(new UmassFormat(), new CsvFormat());

  private TraceFormats() {}

  /** The format of that name or, for {@code auto}, that of the coming lines. */
  static TraceFormat choose(String name, TextLines lines) {
    return name.equalsIgnoreCase(TraceOptions.AUTO) ? detect(lines) : named(name);
  }

  private static TraceFormat named(String name) {
    for (TraceFormat format : ALL) {
      if (format.name().equalsIgnoreCase(name)) {
        return format;
      }
    }
    throw new BadInput(
        "workload.trace.format",
        "unknown format " + Excerpt.of(name),
        ALL.stream()
            .map(TraceFormat::name)
            .sorted()
            .collect(joining(", ", "Use one of auto, ", ".")));
  }

  private static TraceFormat detect(TextLines lines) {
    List<String> head = lines.peek(TraceFormat.HEAD_LINES);
    for (TraceFormat format : ALL) {
      if (format.recognises(head)) {
        return format;
      }
    }
    throw new BadInput(
        lines.place(lines.number() + 1),
        "cannot tell the format of a file that starts " + Excerpt.of(head.get(0)),
        ALL.stream().map(TraceFormat::shape).sorted().collect(joining(" ")));
  }
}
