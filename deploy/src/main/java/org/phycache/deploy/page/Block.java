package org.phycache.deploy.page;

import java.util.List;

/** One thing on a page. */
public sealed interface Block permits Block.Paragraph, Block.Table, Block.Code, Curves {
  /** Running text. */
  record Paragraph(String text) implements Block {}

  /** Rows of cells under a header. */
  record Table(List<String> header, List<List<String>> rows) implements Block {}

  /** A command or a scenario, shown verbatim. */
  record Code(String text) implements Block {}
}
