package org.phycache.common.config;

import com.typesafe.config.ConfigList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phycache.common.network.Topology;
import org.phycache.common.settings.Names;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

/** Reads and checks one entry of {@code faults}. Its errors name the entry. */
final class FaultReader {
  private static final int MAX_FAULTS = 1000;
  private static final Pattern ENTRY_KEY = Pattern.compile("faults\\.(0|[1-9]\\d{0,8})\\.(.+)");
  private static final String EXAMPLE =
      "Write each as a block, such as { kind = bs-crash, cells = [3], at = 300 s, for = 20 s }.";

  private final int index;
  private final Map<String, Setting> given;
  private final Setting first;
  private final Timing time;

  private FaultReader(int index, Map<String, Setting> given, Timing time) {
    this.index = index;
    this.given = given;
    this.time = time;
    first = given.values().iterator().next();
  }

  static List<Fault> readAll(Settings settings, Timing time, int cells) {
    Setting list = settings.get("faults");
    if (!list.items().isEmpty()) {
      throw list.bad("has an entry that is not a fault", EXAMPLE);
    }
    SortedMap<Integer, Map<String, Setting>> entries = new TreeMap<>();
    for (Setting setting : settings.all()) {
      Matcher key = ENTRY_KEY.matcher(setting.key());
      if (key.matches()) {
        entries
            .computeIfAbsent(Integer.valueOf(key.group(1)), unused -> new LinkedHashMap<>())
            .put(key.group(2), setting);
      } else if (setting.key().startsWith("faults.")) {
        throw setting.bad(
            "is not a key of one fault",
            "Make faults a list, and name an entry by its index: faults.0.at.");
      }
    }
    List<Fault> faults = new ArrayList<>();
    entries.forEach(
        (index, keys) -> faults.add(new FaultReader(index, keys, time).read(faults.size(), cells)));
    return List.copyOf(faults);
  }

  private Fault read(int expectedIndex, int cells) {
    if (index != expectedIndex) {
      throw first.bad(
          "belongs to no entry, since there is no faults." + expectedIndex,
          "Entries are counted from 0.");
    }
    if (index >= MAX_FAULTS) {
      throw first.bad(
          "is past the limit of " + MAX_FAULTS + " faults", "Give one entry several cells.");
    }
    FaultKind kind = required("kind").choice(FaultKind.class);
    given.forEach((name, setting) -> checkKnown(kind, name, setting));
    List<String> keys = kind.keys();
    int from = optional("at").map(time::slots).orElse(0);
    int until =
        optional("for").map(length -> from + time.positiveSlots(length)).orElse(Integer.MAX_VALUE);
    int start = kind.lastsWholeFrames() ? time.frameStartFrom(from) : from;
    Set<Integer> ownCells = numbers("cells", cells);
    Set<Integer> users = numbers("users", Topology.MAX_USERS);
    if (!users.isEmpty() && !ownCells.isEmpty()) {
      throw required("users").bad("is set beside cells", "Name the users or their cells.");
    }
    return new Fault(
        index,
        kind,
        ownCells.isEmpty()
            ? IntStream.range(0, cells).boxed().collect(Collectors.toUnmodifiableSet())
            : ownCells,
        users,
        numbers("clusters", cells),
        start,
        kind.lastsWholeFrames() && until < Integer.MAX_VALUE
            ? time.frameStartFrom(Math.max(until, start + 1))
            : until,
        keys.contains("probability") ? required("probability").number(0, 1) : 0,
        keys.contains("latency") ? time.delaySlots(required("latency")) : 0,
        optional("jitter").map(time::delaySlots).orElse(0.0),
        keys.contains("rate") ? time.bitsPerSlot(required("rate")) : 0,
        keys.contains("cache")
            && optional("cache")
                .map(cache -> cache.choice(new TreeMap<>(Map.of("lost", true, "kept", false))))
                .orElse(true));
  }

  private static void checkKnown(FaultKind kind, String name, Setting setting) {
    if (setting.isSet() && !kind.keys().contains(name)) {
      throw setting.bad(
          "is not a key of a " + Names.of(kind) + " fault",
          "Did you mean \"%s\"? It takes: %s."
              .formatted(Names.nearest(name, kind.keys()), String.join(", ", kind.keys())));
    }
  }

  /** Empty for all of them. */
  private Set<Integer> numbers(String key, int count) {
    Setting named = optional(key).orElse(null);
    boolean isList = named != null && named.value() instanceof ConfigList;
    if (named == null || (!isList && named.is("all"))) {
      return Set.of();
    }
    List<Setting> items = isList ? named.items() : List.of(named);
    if (items.isEmpty()) {
      throw named.bad("is empty", "Name one, or leave the key out for all of them.");
    }
    return items.stream()
        .map(cell -> cell.integer(0, count - 1))
        .collect(Collectors.toUnmodifiableSet());
  }

  private Optional<Setting> optional(String name) {
    return Optional.ofNullable(given.get(name)).filter(Setting::isSet);
  }

  private Setting required(String name) {
    return optional(name)
        .orElseThrow(
            () ->
                new BadInput(
                    first.place(),
                    "faults." + index + " has no " + name,
                    "Add " + name + " = ... to this entry."));
  }
}
