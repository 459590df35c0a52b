package org.phycache.deploy.input.link;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.deploy.input.table.Measure;
import org.phycache.deploy.input.table.Role;
import org.phycache.deploy.input.table.Sample;
import org.phycache.deploy.input.table.Vocabulary;
import org.phycache.error.BadInput;

/**
 * The columns of a table of rates.
 *
 * @param areDurations whether {@code time} says how long each row lasts, and not when it starts
 */
record RateColumns(int time, int rate, boolean areDurations) {
  private static final Vocabulary DURATION =
      Vocabulary.of("duration|dur|period|length", "start|end|id");
  private static final Vocabulary WHEN =
      Vocabulary.of(
          "time|timestamp|t|ts|date|elapsed|start|ms|s|sec|secs|seconds|millis|milliseconds|minutes",
          "latency|rtt|ping|jitter|delay|end");
  private static final Vocabulary RATE =
      Vocabulary.of(
          "rate|bitrate|bandwidth|bw|throughput|goodput|capacity|download|downlink",
          "up|upload|uplink|ul|loss|error|frame|sample|time|latency");
  private static final Vocabulary DOWN = Vocabulary.of("down|download|downlink|dl", "(?!)");

  /** Of two columns, the first is the time unless a name says otherwise. */
  static RateColumns of(Sample sample, KeyValues keys, Predicate<String> isTime) {
    Role timeRole = role(Keys.BACKHAUL_TRACE_COLUMNS_TIME, keys, Vocabulary.TIME);
    Role rateRole = role(Keys.BACKHAUL_TRACE_COLUMNS_RATE, keys, RATE);
    List<Integer> rates =
        rateRole.isAutomatic()
            ? rates(sample)
            : List.of(sample.one(rateRole, rateRole.among(sample.names(), i -> true)));
    int named = sample.time(timeRole, isTime, false);
    int time =
        Stream.of(
                named == Sample.ABSENT ? List.<Integer>of() : List.of(named),
                where(sample, name -> WHEN.mentions(name) && !DURATION.mentions(name)),
                where(sample, DURATION::mentions))
            .flatMap(List::stream)
            .filter(column -> column == named || !rates.contains(column))
            .findFirst()
            .orElse(Sample.ABSENT);
    List<Integer> others = rates.stream().filter(column -> column != time).toList();
    if (sample.names().size() == 2) {
      int rate = time >= 0 ? 1 - time : others.equals(List.of(0)) ? 0 : 1;
      return new RateColumns(1 - rate, rate, DURATION.mentions(sample.label(1 - rate)));
    }
    if (time < 0 || others.isEmpty()) {
      throw new BadInput(
          sample.place(),
          "cannot tell which of " + sample.names().size() + " columns are the time and the rate",
          "Give their names or positions, as with "
              + timeRole.flag("1")
              + " "
              + rateRole.flag("2")
              + ".");
    }
    return new RateColumns(
        time, sample.one(rateRole, others), DURATION.mentions(sample.label(time)));
  }

  /** A title may have as many words as the table has columns, but names none of them. */
  static boolean areNamedIn(List<String> names) {
    return names.stream()
        .anyMatch(
            name -> isRate(name) || Stream.of(WHEN, RATE).anyMatch(kind -> kind.mentions(name)));
  }

  /** A backhaul link carries downloads. Beside a position, a speed is the vehicle's. */
  private static List<Integer> rates(Sample sample) {
    List<Integer> withUnit = where(sample, name -> isRate(name) && !RATE.vetoes(name));
    List<Integer> all =
        where(sample, name -> (isRate(name) || RATE.mentions(name)) && !RATE.vetoes(name));
    boolean moves = sample.named("lat|latitude|lon|lng|longitude|x|y") != Sample.ABSENT;
    return Stream.of(
            withUnit.stream().filter(column -> DOWN.mentions(sample.label(column))).toList(),
            all.stream().filter(column -> DOWN.mentions(sample.label(column))).toList(),
            all,
            where(sample, name -> !moves && Role.plain(name).equals("speed")))
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static boolean isRate(String name) {
    return Measure.RATE.in(name).stream().anyMatch(unit -> unit.factor() > 0);
  }

  private static List<Integer> where(Sample sample, Predicate<String> name) {
    return IntStream.range(0, sample.names().size())
        .filter(column -> name.test(sample.label(column)))
        .boxed()
        .toList();
  }

  private static Role role(Key<String> key, KeyValues keys, Vocabulary names) {
    return new Role(key.name(), keys.get(key), false, names);
  }
}
