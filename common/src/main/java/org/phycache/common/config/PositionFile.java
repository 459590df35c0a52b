package org.phycache.common.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.phycache.common.text.CsvDialect;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.FileSet;
import org.phycache.common.text.Skips;
import org.phycache.common.text.TextFiles;
import org.phycache.common.text.TextLines;
import org.phycache.error.BadInput;

/**
 * A table of places, in metres or in degrees.
 *
 * @param points x and y, or longitude and latitude
 */
record PositionFile(List<List<Double>> points, boolean inDegrees, List<String> warnings) {
  static final int MAX_ROWS = 500_000;
  private static final int MAX_LINE_CHARS = 100_000;
  private static final int HEAD_LINES = 100;
  private static final String CURE = "Name two columns x and y, in metres, or lat and lon.";
  private static final List<String> NAMES =
      List.of(
          "(station|user|pos)?xm?|easting",
          "(station|user|pos)?ym?|northing",
          "lo?ng?|longitude(deg(rees)?)?",
          "lat|latitude(deg(rees)?)?");

  /** OpenCelliD's exports by country have no header. Their rows start with the radio's kind. */
  private static final Pattern OPENCELLID = Pattern.compile("(GSM|UMTS|LTE|NR|CDMA)(,[^,]*){13}");

  private static final Pattern SUMMARY =
      Pattern.compile("(?i)((grand|sub) ?)?totals?:?|(sum|average|mean):?");

  private record Header(
      int lines, CsvDialect dialect, List<String> names, int x, int y, boolean inDegrees) {}

  static PositionFile read(Path path) {
    List<PositionFile> files = new ArrayList<>();
    new FileSet(
            "*",
            1_000_000_000,
            (file, onDisk, packing) ->
                files.add(read(TextFiles.open(file, null, "the file's encoding", MAX_LINE_CHARS))))
        .read(List.of(path));
    if (files.size() != 1) {
      throw new BadInput(
          path.toString(), "this holds " + files.size() + " files of positions", "Name one.");
    }
    return files.get(0);
  }

  private static PositionFile read(TextLines lines) {
    Header header = header(lines);
    List<List<Double>> points = new ArrayList<>();
    Skips skips = new Skips(false);
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> row = header.dialect().split(line);
      if (lines.number() <= header.lines()
          || line.startsWith("#")
          || row.equals(header.names())
          || line.matches("[\\s,;|]*")) {
        continue;
      }
      String place = lines.place(lines.number());
      if (points.size() == MAX_ROWS) {
        throw new BadInput(
            place,
            "the file has more than " + MAX_ROWS + " positions",
            "Cut it to the area that you need.");
      }
      try {
        if (!row.isEmpty() && SUMMARY.matcher(row.get(0)).matches()) {
          throw new BadInput(place, "the row sums up the others, and is no place", "Delete it.");
        }
        if (row.size() > header.names().size()
            && !String.join("", row.subList(header.names().size(), row.size())).isEmpty()) {
          throw new BadInput(
              place,
              "the row has more fields than the header",
              "Quote a number that has a decimal comma.");
        }
        points.add(
            List.of(
                number(row, header.x(), header.inDegrees() ? 180 : 1e8, place),
                number(row, header.y(), header.inDegrees() ? 90 : 1e8, place)));
      } catch (BadInput flaw) {
        skips.addBad(flaw, points.size());
      }
    }
    List<String> warnings = skips.warnings(points.size());
    if (points.isEmpty()) {
      throw new BadInput(
          lines.place(lines.number()),
          "the file ends without any positions",
          "Add a row for each.");
    }
    return new PositionFile(points, header.inDegrees(), warnings);
  }

  private static Header header(TextLines lines) {
    List<String> head = lines.peek(HEAD_LINES);
    for (int line = 0; line < head.size(); line++) {
      String text = head.get(line).replaceFirst("^# *", "");
      if (OPENCELLID.matcher(text).matches()) {
        return new Header(line, new CsvDialect(',', '"'), Collections.nCopies(14, ""), 6, 7, true);
      }
      for (CsvDialect dialect : CsvDialect.candidates(head.get(0))) {
        List<String> names = dialect.split(text);
        List<Integer> at =
            NAMES.stream()
                .map(
                    wanted ->
                        IntStream.range(0, names.size())
                            .filter(
                                i ->
                                    names
                                        .get(i)
                                        .toLowerCase(Locale.ROOT)
                                        .replaceAll("[^a-z]", "")
                                        .matches(wanted))
                            .findFirst()
                            .orElse(-1))
                .toList();
        // Degrees go first: beside them, x and y are often in some other projection's units.
        for (int first : new int[] {2, 0}) {
          if (at.get(first) >= 0
              && at.get(first + 1) >= 0
              && (!dialect.alignsWithSpaces()
                  || line + 1 == head.size()
                  || dialect.split(head.get(line + 1)).size() == names.size())) {
            return new Header(
                line + 1, dialect, names, at.get(first), at.get(first + 1), first == 2);
          }
        }
      }
    }
    throw new BadInput(
        lines.place(1),
        head.isEmpty()
            ? "the file is empty"
            : "no header in a file that starts " + Excerpt.of(head.get(0)),
        CURE);
  }

  private static double number(List<String> row, int position, double most, String place) {
    String text = position < row.size() ? row.get(position) : "";
    String plain = text.replace('\u2212', '-').replace(',', '.').replaceFirst("\\h*[m°]$", "");
    boolean mayBeThousands = text.matches("[-+]?[1-9]\\d{0,2},\\d{3}") && most > 180;
    if (mayBeThousands
        || !plain.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?")
        || Math.abs(Double.parseDouble(plain)) > most) {
      throw new BadInput(
          place,
          Excerpt.of(text) + " is not a plain number from -%1$s to %1$s".formatted((long) most),
          "Write it with a decimal point and no thousands separator, and check the order of the"
              + " columns.");
    }
    return Double.parseDouble(plain);
  }
}
