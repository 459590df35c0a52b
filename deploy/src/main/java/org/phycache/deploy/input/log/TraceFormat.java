package org.phycache.deploy.input.log;

import java.util.List;
import org.phycache.deploy.input.table.Header;

/** One way of writing requests in a text file. {@link TraceFormats} lists them all. */
interface TraceFormat {
  /** How many lines, from the first that is not blank, may be looked at to recognise a file. */
  int HEAD_LINES = Header.HEAD_LINES;

  /** The value of {@code workload.trace.format} that selects it. */
  String name();

  /** The name to report for a file that starts so. */
  default String nameFor(List<String> head) {
    return name();
  }

  /** Whether a file that starts so is meant to be in this format, even if it has mistakes. */
  boolean recognises(List<String> head);

  /** Adds every remaining row to the log, as a request or as skipped. */
  void read(LogLines lines, RequestLog log);
}
