package org.phycache.deploy.input.place;

import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import org.phycache.deploy.input.table.Header;
import org.phycache.deploy.input.table.Unreadable;
import org.phycache.deploy.input.text.FileSet;
import org.phycache.deploy.input.text.Padding;
import org.phycache.deploy.input.text.TextFiles;
import org.phycache.deploy.input.text.TextLines;
import org.phycache.error.BadInput;

/**
 * The positions of a file, as it writes them. Each list has an entry for each row.
 *
 * @param units empty unless the file or a setting says
 * @param micros each row's time; empty for stations and users
 * @param tracks each row's place among {@code ids}
 * @param placeOf a row's file and line
 */
public record PlaceFile(
    String format,
    Columns columns,
    Optional<Units> units,
    DoubleList xs,
    DoubleList ys,
    LongList micros,
    IntList tracks,
    List<String> ids,
    IntFunction<String> placeOf,
    List<String> warnings) {
  private static final long MAX_BYTES = 8_000_000_000L;

  /** XML and JSON may stand on one line. */
  private static final int MAX_LINE_CHARS = 200_000_000;

  /** What a KMZ holds beside its KML. */
  private static final Pattern PICTURE = Pattern.compile("(?i).*!.*\\.(png|jpe?g|gif|svg|xsl)");

  /** Where each part of a row was found, or {@code none}. */
  public record Columns(String x, String y, String time, String user) {}

  /** Tracks may be many files. */
  static PlaceFile read(Path path, PlaceOptions options) {
    PlaceLog log = new PlaceLog(options);
    List<String> formats = new ArrayList<>();
    try {
      new FileSet(
              "*",
              MAX_BYTES,
              (file, onDisk, packing) -> {
                if (PICTURE.matcher(file.name()).matches()) {
                  return;
                }
                if (!options.timed() && !formats.isEmpty()) {
                  throw new BadInput(
                      path.toString(),
                      "this holds more than one file",
                      "Name one. Save a shapefile as GeoJSON or CSV.");
                }
                log.beginFile(file.name());
                formats.add(
                    read(TextFiles.open(file, null, "the file's encoding", MAX_LINE_CHARS), log));
              })
          .read(List.of(path));
    } catch (Unreadable e) {
      throw e.refusal();
    }
    return log.finish(path.toString(), String.join(", ", new LinkedHashSet<>(formats)));
  }

  /** Returns the format's name. */
  private static String read(TextLines lines, PlaceLog log) {
    while (lines.peek(1).stream().anyMatch(String::isBlank)) {
      lines.next();
    }
    List<String> head = lines.peek(Header.HEAD_LINES);
    if (head.isEmpty()) {
      throw new BadInput(log.file(), "the file is empty", "Add a row for each position.");
    }
    String start =
        head.stream()
            .map(Padding::strip)
            .filter(line -> !line.startsWith("//"))
            .findFirst()
            .orElse("");
    if (start.startsWith("<")) {
      return new PlaceXml(lines, log).read();
    }
    if (start.startsWith("{") || Pattern.compile("\\[\\s*(\\{|$)").matcher(start).lookingAt()) {
      return PlaceJson.read(lines, log);
    }
    if (head.stream().anyMatch(line -> line.contains("$node_("))) {
      return Ns2Movements.read(lines, log);
    }
    PlaceTable.read(lines, log);
    return "csv";
  }

  public int rows() {
    return xs.size();
  }
}
