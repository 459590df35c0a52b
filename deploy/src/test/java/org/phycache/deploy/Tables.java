package org.phycache.deploy;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Reads the CSV files of a result folder. */
public final class Tables {
  private Tables() {}

  public static List<Map<String, String>> read(Path file) throws IOException {
    try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
      return rows.stream().map(NamedCsvRecord::getFieldsAsMap).toList();
    }
  }

  public static List<String> column(Path file, String name) throws IOException {
    return read(file).stream().map(row -> row.get(name)).toList();
  }
}
