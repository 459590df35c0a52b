package org.phycache.deploy.study.sweep;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValueType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjLongConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.common.settings.StudyKeys;
import org.phycache.deploy.plan.Assumptions;
import org.phycache.deploy.plan.Defaults;
import org.phycache.server.placement.Placements;

/**
 * What a sweep or a search varies: named cases, and keys that each have a list of values.
 *
 * @param base the scenario without the study's block, and with its assumed keys open again
 * @param axes the values of each varied key. The cases come first, under {@link #CASE}.
 */
public record Variations(
    Settings base, int replications, Map<String, List<Variations.Value>> axes) {
  /** One step along an axis: its name in tables and figures, and the keys that it changes. */
  public record Value(String label, List<Setting> changes) {}

  /** One value of each axis, and the scenario that they make. */
  public record Combination(List<String> labels, Settings settings) {}

  public static final String CASE = "case";

  /** A name, and perhaps a key. No key starts with a digit, so skew-0.8 needs no quotes. */
  private static final Pattern NAME_AND_KEY =
      Pattern.compile(
          "(?s)(?:(?<quoted>\"(?:[^\"\\\\]|\\\\.)*+\")|(?<plain>[^.]*(?:\\.\\d[^.]*)*+))(?:\\.(?<key>.*))?");

  /**
   * {@code limit} sees how many combinations there are after each axis, and may refuse that axis.
   */
  public static Variations read(Settings settings, StudyKeys keys, ObjLongConsumer<Setting> limit) {
    Map<String, List<Value>> axes = new LinkedHashMap<>();
    List<Value> cases = cases(settings, keys.cases().name());
    long combinations = Math.max(1, cases.size());
    if (!cases.isEmpty()) {
      axes.put(CASE, cases);
      limit.accept(settings.under(keys.cases().name()).get(0), combinations);
    }
    for (Setting list : settings.under(keys.lists().name())) {
      if (list.isSet()) {
        String key = list.key().substring(keys.lists().name().length() + 1);
        if (axes.put(key, values(key, list)) != null) {
          throw list.bad("is no key", "List the cases in " + keys.cases() + " alone.");
        }
        combinations *= list.items().size();
        limit.accept(list, combinations);
      }
    }
    Variations read =
        new Variations(
            Assumptions.withdrawn(settings.without(keys.block())),
            new KeyValues(settings).get(keys.replications()),
            axes);
    axes.keySet().forEach(key -> read.refuseInCases(key, "listed in " + keys.lists()));
    return read;
  }

  /** Refuses a case that sets a key which is varied in another way, too. */
  public void refuseInCases(String key, String otherWay) {
    for (Value each : axes.getOrDefault(CASE, List.of())) {
      for (Setting change : each.changes()) {
        if (change.key().equals(key)) {
          throw change.bad("is set by a case, and also " + otherWay, "Keep one of the two.");
        }
      }
    }
  }

  /** Refuses a key that the command line fixes, since the study would override it unnoticed. */
  public void refuseIfFixed(String key, String study, String cure) {
    if (base.find(key).filter(given -> given.place().equals("--set")).isPresent()) {
      throw base.get(key).bad("is varied by the " + study, cure);
    }
  }

  /** Every combination of values, with the last key changing fastest. */
  public List<Combination> combinations() {
    List<Combination> all = List.of(new Combination(List.of(), base));
    for (List<Value> values : axes.values()) {
      List<Combination> longer = new ArrayList<>();
      for (Combination head : all) {
        for (Value value : values) {
          List<String> labels =
              Stream.concat(head.labels().stream(), Stream.of(value.label())).toList();
          longer.add(new Combination(labels, head.settings().with(value.changes())));
        }
      }
      all = longer;
    }
    return all;
  }

  /**
   * As a file that repeats the study, with its {@code others} between the scenario and the cases.
   */
  public String render(StudyKeys keys, String others) {
    StringBuilder text =
        new StringBuilder(ScenarioText.render(Defaults.withoutOpenKeys(base)) + others);
    for (Value each : axes.getOrDefault(CASE, List.of())) {
      text.append(keys.cases() + "." + ConfigUtil.quoteString(each.label()) + " {\n")
          .append(ScenarioText.render(each.changes()).replaceAll("(?m)^\n", "").indent(2))
          .append("}\n");
    }
    return text.toString();
  }

  /** Each case as a value whose label is its name. */
  private static List<Value> cases(Settings settings, String block) {
    Map<String, List<Setting>> cases = new LinkedHashMap<>();
    for (Setting setting : settings.under(block)) {
      Matcher path = NAME_AND_KEY.matcher(setting.key().substring(block.length() + 1));
      if (!path.matches()) {
        throw setting.bad("names no case", "Write it like " + block + ".small.cache.size.");
      }
      String name =
          path.group("plain") != null
              ? path.group("plain")
              : ConfigUtil.splitPath(path.group("quoted")).get(0);
      String key = path.group("key");
      List<Setting> changes = cases.computeIfAbsent(name, unused -> new ArrayList<>());
      if (key != null) {
        // A list of faults replaces the entries before it, so it must precede its own.
        changes.add(Settings.LISTS.contains(key) ? 0 : changes.size(), setting.named(key));
      } else if (!(setting.value() instanceof ConfigObject)) {
        throw setting.bad(
            "must be a block",
            "Write each case like small { cache.size = 20, backhaul.rate = 10 Mbps }.");
      }
    }
    return cases.entrySet().stream()
        .map(each -> new Value(each.getKey(), each.getValue()))
        .toList();
  }

  private static List<Value> values(String key, Setting list) {
    List<Value> values =
        list.items().stream()
            .map(item -> new Value(label(item, list), List.of(item.named(key))))
            .toList();
    if (values.isEmpty()) {
      throw list.bad(
          "has no values",
          "List some, such as cache.size = [20, 80]. For keys that vary together, use"
              + " sweep.cases.");
    }
    if (values.stream().map(Value::label).distinct().count() < values.size()) {
      throw list.bad("lists a value twice", "Raise replications for more runs of one point.");
    }
    return values;
  }

  /**
   * A file goes by its path from the folder that all the files share, wherever the sweep is
   * started.
   */
  private static String label(Setting value, Setting list) {
    if (isPath(value)) {
      Path file = absolute(value);
      Path shared = file.getParent();
      for (Setting other : list.items()) {
        while (shared != null && isPath(other) && !absolute(other).startsWith(shared)) {
          shared = shared.getParent();
        }
      }
      return (shared == null ? file : shared.relativize(file)).toString();
    }
    return value.isSet() && !value.isList() && !(value.value() instanceof ConfigObject)
        ? Placements.callersName(value.text()).orElse(value.text())
        : ScenarioText.value(value);
  }

  private static boolean isPath(Setting value) {
    return value.value().valueType() == ConfigValueType.STRING && Settings.namesFiles(value);
  }

  private static Path absolute(Setting path) {
    return Settings.pathIn(path).toAbsolutePath().normalize();
  }
}
