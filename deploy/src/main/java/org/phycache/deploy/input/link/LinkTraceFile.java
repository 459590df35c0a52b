package org.phycache.deploy.input.link;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.LinkTrace;
import org.phycache.common.network.LinkTraces;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.text.JsonValue;
import org.phycache.deploy.input.text.WholeFile;
import org.phycache.error.BadInput;

/** Reads {@code backhaul.trace}: Sabre's JSON, Mahimahi's times, or a table of seconds and Mbps. */
public final class LinkTraceFile {
  static final String CURE =
      "Give rows of seconds and Mbps, Mahimahi's milliseconds one to a line, or Sabre's JSON list.";
  static final double MAX_BITS_PER_SECOND = 1e13;

  /** Each is held in 16 bytes, in every JVM. */
  private static final long MAX_PIECES = 10_000_000;

  private LinkTraceFile() {}

  public static LinkTraces read(Scenario scenario, Consumer<String> warnings) {
    Setting key = scenario.get(Keys.BACKHAUL_TRACE);
    List<Optional<Path>> files =
        key.perCell(
            scenario.cells(),
            file -> Optional.of(file).filter(Setting::isSet).map(Settings::pathIn));
    if (files.stream().allMatch(Optional::isEmpty)) {
      return LinkTraces.NONE;
    }
    List<Optional<Path>> distinct = files.stream().distinct().toList();
    List<LinkTrace> traces = new ArrayList<>();
    long pieces = 0;
    for (Optional<Path> file : distinct) {
      LinkTrace trace =
          file.map(path -> read(path, scenario.time().seconds(1), warnings)).orElse(LinkTrace.NONE);
      if ((pieces += trace.ends().size()) > MAX_PIECES) {
        throw key.bad(
            "changes the rates more than " + MAX_PIECES + " times",
            "Use shorter traces, or fewer.");
      }
      traces.add(trace);
    }
    return new LinkTraces(traces, files.stream().map(distinct::indexOf).toList());
  }

  static LinkTrace read(Path path, double slotSeconds, Consumer<String> warnings) {
    SlotRates rates = new SlotRates(slotSeconds);
    LinkTrace trace =
        WholeFile.read(
            path,
            lines -> {
              String first =
                  lines.peek(100).stream()
                      .map(String::strip)
                      .filter(line -> !line.matches("|(#|//).*"))
                      .findFirst()
                      .orElse("");
              if (first.startsWith("[") || first.startsWith("{")) {
                readSabre(JsonValue.read(lines, CURE), rates, warnings);
              } else {
                new RateTable(lines, rates).read().forEach(warnings);
              }
              return rates.trace();
            });
    if (trace.meanBitsPerSlot() == 0) {
      warnings.accept(
          path
              + ": this link never carries a bit. Its rates are read as Mbps, or as kbps in Sabre's"
              + " JSON.");
    }
    return trace;
  }

  private static void readSabre(JsonValue periods, SlotRates rates, Consumer<String> warnings) {
    double millis = 0;
    for (JsonValue period : periods.items()) {
      millis += period.field("duration_ms", CURE).within("duration_ms", 0, 1e12);
      rates.add(
          1000
              * period
                  .field("bandwidth_kbps", CURE)
                  .within("bandwidth_kbps", 0, MAX_BITS_PER_SECOND / 1000),
          millis / 1000);
    }
    if (millis == 0) {
      throw new BadInput(periods.place(), "this is no list of periods that last any time", CURE);
    }
    periods.items().stream()
        .map(period -> period.fields().get("latency_ms"))
        .filter(latency -> latency != null && latency.number() > 0)
        .findFirst()
        .ifPresent(
            latency ->
                warnings.accept(
                    latency.place()
                        + ": latency_ms is not used. For a steady one, set backhaul.latency."));
  }
}
