package org.phycache.deploy.results.page;

import java.util.List;

/**
 * A report. Every string in it is plain text, never markup.
 *
 * @param subtitle one line, such as the version
 */
public record Page(String title, String subtitle, List<Section> sections) {
  /** A heading and what stands under it. */
  public record Section(String heading, List<Block> blocks) {}
}
