package org.phycache.deploy.study.coverage;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.error.BadInput;
import org.phycache.server.channel.Ground;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.channel.Layout;
import org.phycache.server.channel.Point;

/**
 * Drops users over a scenario's sites, and gives the distributions of what they hear, as in the
 * large-scale calibration of TR 38.901. Each takes its strongest cell, and all others send at full
 * power.
 */
public final class Coverage {
  public static final int MAX_USERS = 1_000_000;
  private static final double MAX_LINKS = 1e9;

  /** What one user hears, in dB. Without another cell, its SIR is infinite. */
  record Heard(Point place, int cell, double couplingGain, double sinr, double sir) {}

  /** One of the distributions. */
  record Quantity(String field, String label, ToDoubleFunction<Heard> of) {}

  static final List<Quantity> QUANTITIES =
      List.of(
          new Quantity("coupling_gain_db", "coupling gain", Heard::couplingGain),
          new Quantity("sinr_db", "SINR", Heard::sinr),
          new Quantity("sir_db", "SIR", Heard::sir));

  private final Scenario scenario;
  private final List<Heard> users;
  private final Map<Quantity, double[]> sorted = new LinkedHashMap<>();

  public Coverage(Scenario scenario, int count) {
    if ((double) count * scenario.cells() > MAX_LINKS) {
      throw new BadInput(
          "--users",
          "users times cells is more than 10^9",
          "Give at most " + (long) (MAX_LINKS / scenario.cells()) + ".");
    }
    this.scenario = scenario;
    Ground ground = new Ground(scenario, Layout.ofScenario(scenario));
    LargeScale largeScale = new LargeScale(scenario);
    users =
        IntStream.range(0, count)
            .parallel()
            .mapToObj(user -> hear(largeScale, user, ground.drop(user, user % scenario.cells())))
            .toList();
    QUANTITIES.forEach(
        quantity ->
            sorted.put(quantity, users.stream().mapToDouble(quantity.of()).sorted().toArray()));
  }

  public String json() {
    ObjectNode json = Json.object().put("users", users.size());
    percents().forEach(json.putArray("percentiles")::add);
    for (Quantity quantity : QUANTITIES) {
      ArrayNode values = json.putArray(quantity.field());
      percents()
          .mapToDouble(percent -> percentile(quantity, percent))
          .forEach(value -> values.add(Double.isFinite(value) ? Double.valueOf(value) : null));
    }
    return Json.render(json);
  }

  public String table() {
    return Text.table(
        Stream.concat(
                Stream.of("percentile"),
                QUANTITIES.stream().map(quantity -> quantity.label() + ", dB"))
            .toList(),
        percents()
            .mapToObj(
                percent ->
                    Stream.concat(
                            Stream.of(String.valueOf(percent)),
                            QUANTITIES.stream()
                                .map(
                                    quantity ->
                                        Double.isFinite(percentile(quantity, percent))
                                            ? Text.format("%.2f", percentile(quantity, percent))
                                            : "unlimited"))
                        .toList())
            .toList());
  }

  /** A quantity's distribution function. */
  Series curve(Quantity quantity, String label) {
    return new Series(
        label,
        IntStream.rangeClosed(1, 99)
            .filter(percent -> Double.isFinite(percentile(quantity, percent)))
            .mapToObj(percent -> new Sample(percentile(quantity, percent), (double) percent))
            .toList());
  }

  Scenario scenario() {
    return scenario;
  }

  List<Heard> users() {
    return users;
  }

  private double percentile(Quantity quantity, int percent) {
    double[] values = requireNonNull(sorted.get(quantity));
    return values[(int) (((long) values.length * percent + 99) / 100) - 1];
  }

  private static IntStream percents() {
    return IntStream.rangeClosed(1, 19).map(step -> 5 * step);
  }

  private static Heard hear(LargeScale largeScale, int user, Point place) {
    double[] gains = largeScale.paths(user).gainsDb(largeScale, place, 0);
    int cell = LargeScale.strongest(gains);
    double others = 0;
    for (int other = 0; other < gains.length; other++) {
      others += other == cell ? 0 : largeScale.snr(gains[other]);
    }
    double own = largeScale.snr(gains[cell]);
    return new Heard(
        place,
        cell,
        gains[cell],
        10 * StrictMath.log10(own / (others + 1)),
        10 * StrictMath.log10(own / others));
  }
}
