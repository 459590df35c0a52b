package org.phycache.deploy.input.text;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a delimited file separates and quotes its fields. */
public record CsvDialect(char separator, char quote) {
  private static final String USUAL_SEPARATORS = ",;\t| ";
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=([^\"'#])");

  /** The dialects that a file may be in, the likelier first. */
  public static List<CsvDialect> candidates(String firstLine) {
    Matcher hint = EXCEL_HINT.matcher(firstLine);
    String separators = (hint.lookingAt() ? hint.group(1) : "") + USUAL_SEPARATORS;
    List<CsvDialect> dialects = new ArrayList<>();
    for (char quote : new char[] {'"', '\''}) {
      separators.chars().forEach(c -> dialects.add(new CsvDialect((char) c, quote)));
    }
    return dialects;
  }

  /** How many fields a row has, less the empty ones at its end. */
  public static int width(List<String> row) {
    int width = row.size();
    while (width > 0 && row.get(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The fields of a row, or none if it is blank or its quotes are not closed. */
  public List<String> split(String row) {
    List<String> fields = new ArrayList<>();
    if (row.indexOf(quote) < 0) {
      for (int from = 0, until; from <= row.length(); from = until + 1) {
        until = row.indexOf(separator, from);
        until = until < 0 ? row.length() : until;
        add(row.substring(from, until), fields);
      }
      return fields;
    }
    try {
      builder()
          .allowUnclosedQuote(false)
          .ofSingleCsvRecord(row)
          .getFields()
          .forEach(field -> add(field, fields));
      return fields;
    } catch (CsvParseException e) {
      return List.of();
    }
  }

  private void add(String padded, List<String> fields) {
    String field = Padding.strip(padded);
    if (!field.isEmpty() || !alignsWithSpaces()) {
      fields.add(field);
    }
  }

  /** Whether a run of separators counts as one, so that no field can be empty. */
  public boolean alignsWithSpaces() {
    return separator == ' ';
  }

  /** Spreadsheets separate with semicolons where the comma is the decimal mark. */
  public char decimalMark() {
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
