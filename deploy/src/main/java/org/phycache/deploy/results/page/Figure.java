package org.phycache.deploy.results.page;

import java.io.IOException;
import java.nio.file.Path;

/** A block that is drawn, and also saved as pictures and as data. */
public sealed interface Figure extends Block permits Chart, CellMap, Verdicts {
  /** The stem of its files: lower-case letters, digits and hyphens. */
  String name();

  String title();

  /** Lays it out, in the looks that its page has given to the series so far. */
  Plot plot(Palette palette);

  /** Writes the data behind it, with a row for each point. */
  void writeCsv(Path file) throws IOException;
}
