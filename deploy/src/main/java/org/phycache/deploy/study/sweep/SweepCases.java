package org.phycache.deploy.study.sweep;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/** A block such as {@code sweep.cases}: named sets of keys that vary together. */
public final class SweepCases {
  static final String BLOCK = Settings.SWEEP_CASES;

  /** A name, and perhaps a key. No key starts with a digit, so skew-0.8 needs no quotes. */
  private static final Pattern NAME_AND_KEY =
      Pattern.compile(
          "(?s)(?:(?<quoted>\"(?:[^\"\\\\]|\\\\.)*+\")|(?<plain>[^.]*(?:\\.\\d[^.]*)*+))(?:\\.(?<key>.*))?");

  private SweepCases() {}

  /** Each case as a value whose label is its name. */
  public static List<SweepSpec.Value> read(Settings settings, String block) {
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
        changes.add(
            Settings.LISTS.contains(key) ? 0 : changes.size(),
            new Setting(key, setting.value(), setting.place()));
      } else if (!(setting.value() instanceof ConfigObject)) {
        throw setting.bad(
            "must be a block",
            "Write each case like small { cache.size = 20, backhaul.rate = 10 Mbps }.");
      }
    }
    return cases.entrySet().stream()
        .map(each -> new SweepSpec.Value(each.getKey(), each.getValue()))
        .toList();
  }

  public static String render(List<SweepSpec.Value> cases, String block) {
    StringBuilder text = new StringBuilder();
    for (SweepSpec.Value each : cases) {
      text.append(block + "." + ConfigUtil.quoteString(each.label()) + " {\n")
          .append(ScenarioText.render(each.changes()).replaceAll("(?m)^\n", "").indent(2))
          .append("}\n");
    }
    return text.toString();
  }
}
