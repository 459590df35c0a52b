package org.phycache.common.settings;

import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigUtil;
import java.util.Comparator;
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
    boolean listsFaults = settings.stream().anyMatch(setting -> setting.key().equals("faults"));
    StringBuilder text = new StringBuilder();
    String previousBlock = "";
    Map<String, StringJoiner> faults = new TreeMap<>(Comparator.comparingInt(Integer::parseInt));
    for (Setting setting : settings) {
      if (setting.key().equals("faults")) {
        continue;
      }
      if (listsFaults && setting.key().startsWith("faults.")) {
        String[] path = setting.key().split("\\.", 3);
        faults
            .computeIfAbsent(path[1], unused -> new StringJoiner(", ", "  { ", " }\n"))
            .add(path[2] + " = " + value(setting));
        continue;
      }
      String block = setting.key().replaceFirst("\\..*|^[^.]*$", "");
      if (!block.equals(previousBlock)) {
        text.append('\n');
      }
      previousBlock = block;
      text.append(setting.key()).append(" = ").append(value(setting)).append('\n');
    }
    if (!listsFaults) {
      return text.toString();
    }
    text.append(faults.isEmpty() ? "\nfaults = [" : "\nfaults = [\n");
    faults.values().forEach(text::append);
    return text.append("]\n").toString();
  }

  /** One value, as it would stand in a scenario file. */
  public static String value(Setting setting) {
    if (!setting.isSet() || setting.value() instanceof ConfigObject) {
      return setting.value().render(ConfigRenderOptions.concise());
    }
    if (setting.value() instanceof ConfigList) {
      return setting.items().stream()
          .map(
              item ->
                  Settings.namesFiles(setting)
                      ? item
                      : new Setting("item", item.value(), item.place()))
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
