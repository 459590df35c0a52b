package org.phycache.user.trace;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a delimited file separates and quotes its fields. */
record CsvDialect(char separator, char quote) {
  private static final String USUAL_SEPARATORS = ",;\t| ";
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([^\"'#])");

  /** The dialects that a file may be in, the likelier first. */
  static List<CsvDialect> candidates(String firstLine) {
    Matcher hint = EXCEL_HINT.matcher(firstLine);
    String separators = (hint.lookingAt() ? hint.group(1) : "") + USUAL_SEPARATORS;
    List<CsvDialect> dialects = new ArrayList<>();
    for (char quote : new char[] {'"', '\''}) {
      separators.chars().forEach(c -> dialects.add(new CsvDialect((char) c, quote)));
    }
    return dialects;
  }

  CsvReader<CsvRecord> records(Reader text) {
    return builder().allowUnclosedQuote(false).ofCsvRecord(text);
  }

  /** The fields of a line on its own, or none if it is not in this dialect. */
  List<String> split(String line) {
    try {
      return line.isBlank()
          ? List.of()
          : fields(builder().allowUnclosedQuote(true).ofSingleCsvRecord(line));
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  List<String> fields(CsvRecord record) {
    List<String> fields = new ArrayList<>(record.getFieldCount());
    for (int i = 0; i < record.getFieldCount(); i++) {
      String field = Padding.strip(record.getField(i));
      if (!field.isEmpty() || !alignsWithSpaces()) {
        fields.add(field);
      }
    }
    return fields;
  }

  /** Whether a run of separators counts as one, so that no field can be empty. */
  boolean alignsWithSpaces() {
    return separator == ' ';
  }

  /** Spreadsheets separate with semicolons where the comma is the decimal mark. */
  char decimalMark() {
    return separator == ';' ? ',' : '.';
  }

  private CsvReader.CsvReaderBuilder builder() {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .quoteCharacter(quote)
        .trimWhitespacesAroundQuotes(!alignsWithSpaces())
        .skipEmptyLines(false)
        .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
        .missingFieldStrategy(FieldMismatchStrategy.IGNORE);
  }
}
