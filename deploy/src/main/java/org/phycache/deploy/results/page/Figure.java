package org.phycache.deploy.results.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.phycache.deploy.results.folder.CsvTable;
import org.phycache.deploy.results.folder.CsvTable.Column;

/** A block that is drawn, and also saved as pictures and as data. */
public sealed interface Figure extends Block permits Chart, Figure.Fixed {
  /** The stem of its files: lower-case letters, digits and hyphens. */
  String name();

  String title();

  /** Lays it out, in the looks that its page has given to the series so far. */
  Plot plot(Palette palette);

  /** Writes the data behind it, with a row for each point. */
  void writeCsv(Path file) throws IOException;

  /** One that looks the same on any page, as a map does. */
  record Fixed<T>(String name, String title, Plot plot, List<Column<T>> columns, List<T> rows)
      implements Figure {
    @Override
    public Plot plot(Palette palette) {
      return plot;
    }

    @Override
    public void writeCsv(Path file) throws IOException {
      CsvTable.write(file, columns, rows);
    }
  }
}
