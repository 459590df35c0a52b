package org.phycache.deploy.results.page;

import java.util.List;

/** One thing on a page. */
public sealed interface Block
    permits Block.Lead,
        Block.Paragraph,
        Block.Warning,
        Block.Headlines,
        Block.Table,
        Block.Code,
        Figure {
  /** The answer in a few sentences, in larger type. */
  record Lead(String text) implements Block {}

  /** Running text. */
  record Paragraph(String text) implements Block {}

  /** Text that the reader must not miss. */
  record Warning(String text) implements Block {}

  /** The few numbers that sum a result up, in large type. */
  record Headlines(List<Headline> items) implements Block {}

  /** One of the {@link Headlines}. The value carries its unit. */
  record Headline(String label, String value) {}

  /** Rows of cells under a header. */
  record Table(List<String> header, List<List<String>> rows) implements Block {}

  /** A command or a scenario, shown verbatim. */
  record Code(String text) implements Block {}
}
