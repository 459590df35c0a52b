package org.phycache.deploy.input.link;

import java.util.List;

/**
 * A link's rates, and how they were found in its file.
 *
 * @param assumed a sentence for each thing that neither the file nor a key says
 */
public record RecordedLink(
    String format, Parts columns, Parts units, List<String> assumed, Periods periods) {
  /** A word for the times, and one for the rates. */
  public record Parts(String time, String rate) {}
}
