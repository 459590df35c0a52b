package org.phycache.deploy.results.folder;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A CSV file with a row for each value of one type. A missing number is an empty cell. */
public final class CsvTable<T> implements Closeable {
  /** A column's name, and how to get its cell from a row. */
  public record Column<T>(String name, Function<T, @Nullable Object> cell) {}

  /** A spreadsheet would run text that starts so. An apostrophe keeps it text. */
  private static final Pattern FORMULA = Pattern.compile("\\s*[=+@-]|[\t\r]");

  private static final Pattern QUANTITY = Pattern.compile("-\\d+(\\.\\d+)?( ?dB[mW]?)?");

  private final Path file;
  private final List<Column<T>> columns;
  private final CsvWriter writer;

  public CsvTable(Path file, List<Column<T>> columns) throws IOException {
    this(file, columns, false);
  }

  /** If it {@code continues}, the file has its header and some rows already. */
  CsvTable(Path file, List<Column<T>> columns, boolean continues) throws IOException {
    this.file = file;
    this.columns = columns;
    writer =
        CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .build(
                file, continues ? new OpenOption[] {StandardOpenOption.APPEND} : new OpenOption[0]);
    if (!continues) {
      writer.writeRecord(columns.stream().map(column -> text(column.name())).toList());
    }
  }

  public static <T> void write(Path file, List<Column<T>> columns, List<T> rows)
      throws IOException {
    try (CsvTable<T> table = new CsvTable<>(file, columns)) {
      rows.forEach(table::add);
    }
  }

  public void add(T row) {
    List<String> cells = new ArrayList<>(columns.size());
    for (Column<T> column : columns) {
      cells.add(text(column.cell().apply(row)));
    }
    try {
      writer.writeRecord(cells);
    } catch (UncheckedIOException e) {
      throw ResultFolder.cannotWrite(file, e);
    }
  }

  void flush() throws IOException {
    writer.flush();
  }

  @Override
  public void close() throws IOException {
    writer.close();
  }

  private static String text(@Nullable Object cell) {
    if (cell instanceof String words
        && FORMULA.matcher(words).lookingAt()
        && !QUANTITY.matcher(words).matches()) {
      return "'" + words;
    }
    return cell instanceof Double number ? Text.plain(number) : Objects.toString(cell, "");
  }
}
