package org.phycache.user.trace;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextFiles;
import org.phycache.common.text.TextLines;
import org.phycache.common.text.UnpackedFile;
import org.phycache.error.BadInput;

/** Reads a trace file of any known format. */
public final class TraceReader {
  private static final String ENCODING_KEY = "workload.trace.encoding";

  private TraceReader() {}

  /**
   * Reads the whole file, in one pass.
   *
   * @throws BadInput if an option is unknown, or any row cannot be read without a guess
   */
  public static Trace read(TraceOptions options) {
    try {
      return read(options, Limits.DEFAULT);
    } catch (OutOfMemoryError e) {
      // All that was read is garbage by now, so there is room to explain.
      throw new BadInput(
          options.file().toString(),
          "the trace does not fit in the Java heap",
          "Raise the heap with -Xmx, or use a part of the trace.");
    }
  }

  static Trace read(TraceOptions options, Limits limits) {
    Charset charset = charset(options.encoding());
    try (UnpackedFile file = UnpackedFile.open(options.file(), limits.unpackedBytes())) {
      var log = new RequestLog(options, limits);
      if (isBinary(options.format(), file)) {
        OracleGeneral.read(file, log);
        return finish(log, OracleGeneral.NAME, file);
      }
      TextLines lines = TextFiles.open(file, charset, ENCODING_KEY, limits.lineChars());
      if (!skipBlankLines(lines)) {
        throw new BadInput(
            options.file().toString(), "the file is empty", "A trace needs at least one request.");
      }
      TraceFormat format = TraceFormats.choose(options, lines);
      String name = format.nameFor(lines.peek(TraceFormat.HEAD_LINES));
      format.read(lines, log);
      if (log.isEmpty()) {
        throw new BadInput(
            lines.place(lines.number()),
            "the file ends without any requests",
            "A trace needs at least one row of data.");
      }
      return finish(log, name, file);
    }
  }

  private static Trace finish(RequestLog log, String format, UnpackedFile file) {
    if (file.endedEarly()) {
      log.warnAtLastRequest(
          "the gzip data ends after this request, but the file goes on. Check it with gzip -t.");
    }
    return log.toTrace(format, file.compression());
  }

  private static boolean isBinary(String format, UnpackedFile file) {
    byte[] head = file.head();
    return format.equalsIgnoreCase(TraceOptions.AUTO)
        ? OracleGeneral.recognises(head)
        : OracleGeneral.isNamed(format) && head.length > 0;
  }

  /** Returns whether any line is left. */
  private static boolean skipBlankLines(TextLines lines) {
    while (lines.peek(1).stream().anyMatch(String::isBlank)) {
      lines.next();
    }
    return !lines.peek(1).isEmpty();
  }

  private static @Nullable Charset charset(String name) {
    if (name.equalsIgnoreCase(TraceOptions.AUTO)) {
      return null;
    }
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new BadInput(
          ENCODING_KEY,
          "unknown encoding " + Excerpt.of(name),
          "Use auto, or a name such as UTF-8, windows-1251 or Shift_JIS.");
    }
  }
}
