package org.phycache.common.settings;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes settings as HOCON that reads back to the same scenario, from any folder. */
public final class ScenarioText {
  private static final Pattern SAFE_UNQUOTED =
      Pattern.compile("(?!null|true.|false.)[A-Za-z0-9][\\w.%-]*( [A-Za-z]+(/s)?)?");

  private ScenarioText() {}

  public static String render(Settings settings) {
    return render(settings.all().stream().filter(Setting::isSet).toList());
  }

  /** Some settings. Without the key {@code faults} among them, a fault's keys change that entry. */
  public static String render(List<Setting> settings) {
    Map<String, Map<Integer, StringJoiner>> lists = new LinkedHashMap<>();
    Settings.LISTS.stream()
        .filter(list -> settings.stream().anyMatch(setting -> setting.key().equals(list)))
        .forEach(list -> lists.put(list, new TreeMap<>()));
    StringBuilder text = new StringBuilder();
    String previousBlock = "";
    for (Setting setting : settings) {
      String[] path = setting.key().split("\\.", 3);
      Map<Integer, StringJoiner> entries = lists.get(path[0]);
      if (entries != null) {
        if (path.length == 3) {
          entries
              .computeIfAbsent(
                  Integer.valueOf(path[1]), unused -> new StringJoiner(", ", "  { ", " }\n"))
              .add(path[2] + " = " + value(setting));
        }
        continue;
      }
      String block = setting.key().replaceFirst("\\..*|^[^.]*$", "");
      if (!block.equals(previousBlock)) {
        text.append('\n');
      }
      previousBlock = block;
      text.append(setting.key()).append(" = ").append(value(setting)).append('\n');
    }
    lists.forEach(
        (list, entries) -> {
          text.append("\n" + list + (entries.isEmpty() ? " = [" : " = [\n"));
          entries.values().forEach(text::append);
          text.append("]\n");
        });
    return text.toString();
  }

  /** One value, as it would stand in a scenario file. */
  public static String value(Setting setting) {
    if (!setting.isSet() || setting.value() instanceof ConfigObject) {
      return setting.value().render(ConfigRenderOptions.concise());
    }
    if (setting.isList()) {
      return setting.items().stream()
          .map(item -> Settings.namesFiles(setting) ? item : item.named("item"))
          .map(ScenarioText::value)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    String text =
        Settings.namesFiles(setting)
            ? Settings.pathIn(setting).toAbsolutePath().toString()
            : setting.text();
    return SAFE_UNQUOTED.matcher(text).matches() ? text : ConfigUtil.quoteString(text);
  }
}
