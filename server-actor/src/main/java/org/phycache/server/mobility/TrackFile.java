package org.phycache.server.mobility;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.phycache.common.text.CsvDialect;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.FileSet;
import org.phycache.common.text.Skips;
import org.phycache.common.text.TextFiles;
import org.phycache.common.text.TextLines;
import org.phycache.common.text.UnpackedFile;
import org.phycache.error.BadInput;
import org.phycache.server.channel.Point;

/**
 * A CSV file of time, user, x and y, or SUMO's floating-car XML. Times are in seconds, and count
 * from the file's first.
 *
 * @param tracks by id, in order of first appearance
 */
public record TrackFile(Map<String, TrackFile.Samples> tracks, List<String> warnings) {
  private static final int MAX_SAMPLES = 20_000_000;
  private static final List<String> NAMES =
      List.of(
          "t|time(s|stamp|step)?|seconds|timesteptime",
          "(user|ue|node|vehicle|person)(id)?|id",
          "(vehicle|pos)?xm?",
          "(vehicle|pos)?ym?");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,2})?");

  /** One track, by rising time. */
  record Samples(DoubleList seconds, DoubleList xs, DoubleList ys) {
    Samples() {
      this(new DoubleArrayList(), new DoubleArrayList(), new DoubleArrayList());
    }

    Point at(int sample) {
      return new Point(xs.getDouble(sample), ys.getDouble(sample));
    }

    private Samples sortedFrom(double first) {
      int[] order = IntStream.range(0, seconds.size()).toArray();
      IntArrays.mergeSort(
          order, (a, b) -> Double.compare(seconds.getDouble(a), seconds.getDouble(b)));
      Samples sorted = new Samples();
      for (int sample : order) {
        sorted.seconds.add(seconds.getDouble(sample) - first);
        sorted.xs.add(xs.getDouble(sample));
        sorted.ys.add(ys.getDouble(sample));
      }
      return sorted;
    }
  }

  /** A run asks for its tracks several times. */
  private static final Map<List<Object>, SoftReference<TrackFile>> LAST = new HashMap<>();

  public static TrackFile read(Path path) {
    List<Object> key =
        List.of(path.toAbsolutePath(), path.toFile().lastModified(), path.toFile().length());
    synchronized (LAST) {
      TrackFile known = LAST.containsKey(key) ? LAST.get(key).get() : null;
      if (known == null) {
        known = new Reader().read(path);
        LAST.clear();
        LAST.put(key, new SoftReference<>(known));
      }
      return known;
    }
  }

  private static final class Reader {
    private final Map<String, Samples> tracks = new LinkedHashMap<>();
    private final Skips skips = new Skips(false);
    private int samples;
    private double first = Double.POSITIVE_INFINITY;

    TrackFile read(Path path) {
      new FileSet(
              "*",
              8_000_000_000L,
              (file, onDisk, packing) -> {
                if (new String(file.head(), ISO_8859_1).matches("(?s)[^\\w#\"]{0,100}<.*")) {
                  readXml(file);
                } else {
                  readCsv(TextFiles.open(file, null, "the file's encoding", 100_000));
                }
              })
          .read(List.of(path));
      List<String> warnings = skips.warnings(samples);
      if (samples == 0) {
        throw new BadInput(
            path.toString(),
            "the file has no positions",
            "Give rows of time, user, x and y, or SUMO's --fcd-output.");
      }
      tracks.replaceAll((id, track) -> track.sortedFrom(first));
      return new TrackFile(tracks, warnings);
    }

    private void readCsv(TextLines lines) {
      List<String> head = lines.peek(100);
      for (String line : head) {
        lines.next();
        for (CsvDialect dialect : CsvDialect.candidates(head.get(0))) {
          List<String> names =
              dialect.split(line).stream()
                  .map(name -> name.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""))
                  .toList();
          List<Integer> at =
              NAMES.stream()
                  .map(
                      wanted ->
                          IntStream.range(0, names.size())
                              .filter(i -> names.get(i).matches(wanted))
                              .findFirst()
                              .orElse(-1))
                  .toList();
          if (!at.contains(-1)) {
            readRows(lines, dialect, at, names.size());
            return;
          }
        }
      }
      throw new BadInput(
          lines.place(1),
          "no header",
          "Name four columns time, user, x and y, in seconds and metres.");
    }

    private void readRows(TextLines lines, CsvDialect dialect, List<Integer> at, int width) {
      for (String line = lines.next(); line != null; line = lines.next()) {
        List<String> row = dialect.split(line);
        String place = lines.place(lines.number());
        if (row.size() > width && !String.join("", row.subList(width, row.size())).isEmpty()) {
          skips.addBad(
              new BadInput(
                  place,
                  "the row has more fields than the header",
                  "Quote a number that has a decimal comma."),
              samples);
        } else if (!line.startsWith("#") && !line.matches("[\\s,;|]*")) {
          add(
              at.stream()
                  .map(
                      position ->
                          position < row.size()
                              ? row.get(position).replace(dialect.decimalMark(), '.')
                              : "")
                  .toList(),
              place);
        }
      }
    }

    /** A file may name neither other files nor entities of its own. */
    private void readXml(UnpackedFile file) {
      XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
      factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
      factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
      try {
        XMLStreamReader xml = factory.createXMLStreamReader(file);
        String time = "";
        while (xml.hasNext()) {
          int event = xml.next();
          String place = file.name() + ":" + xml.getLocation().getLineNumber();
          if (event == XMLStreamConstants.COMMENT
              && xml.getText().contains("fcd-output.geo value=\"true\"")) {
            throw new BadInput(
                place, "these positions are in degrees", "Run SUMO without --fcd-output.geo.");
          }
          String element = event == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
          Function<String, String> attribute =
              name -> Objects.toString(xml.getAttributeValue(null, name), "");
          if (element.equals("timestep")) {
            time = attribute.apply("time");
          } else if (element.equals("vehicle") || element.equals("person")) {
            add(
                List.of(time, attribute.apply("id"), attribute.apply("x"), attribute.apply("y")),
                place);
          }
        }
      } catch (XMLStreamException e) {
        throw new BadInput(
            file.name() + (e.getLocation() == null ? "" : ":" + e.getLocation().getLineNumber()),
            "the XML is damaged, cut short, or uses an entity",
            "Write it again with sumo --fcd-output.");
      }
    }

    private void add(List<String> fields, String place) {
      if (samples == MAX_SAMPLES) {
        throw new BadInput(
            place,
            "the file has more than " + MAX_SAMPLES + " positions",
            "Sample them less often.");
      }
      if (fields.get(1).isEmpty()
          || IntStream.of(0, 2, 3)
              .anyMatch(
                  i ->
                      !NUMBER.matcher(fields.get(i)).matches()
                          || (i > 0 && Math.abs(Double.parseDouble(fields.get(i))) > 1e6))) {
        skips.addBad(
            new BadInput(
                place,
                Excerpt.of(String.join(", ", fields)) + " is not a time, a user, x and y",
                "Give seconds, and metres within 1,000 km of the origin."),
            samples);
        return;
      }
      Samples track = tracks.computeIfAbsent(fields.get(1), unused -> new Samples());
      double seconds = Double.parseDouble(fields.get(0));
      track.seconds().add(seconds);
      track.xs().add(Double.parseDouble(fields.get(2)));
      track.ys().add(Double.parseDouble(fields.get(3)));
      first = Math.min(first, seconds);
      samples++;
    }
  }
}
