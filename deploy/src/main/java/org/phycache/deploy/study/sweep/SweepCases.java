package org.phycache.deploy.study.sweep;

import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/** The block {@code sweep.cases}: named sets of keys that vary together. */
final class SweepCases {
  static final String BLOCK = "sweep.cases";

  private SweepCases() {}

  /** Each case as a value whose label is its name. */
  static List<SweepSpec.Value> read(Settings settings) {
    Map<String, List<Setting>> cases = new LinkedHashMap<>();
    for (Setting setting : settings.under(BLOCK)) {
      String[] path = setting.key().substring(BLOCK.length() + 1).split("\\.", 2);
      List<Setting> changes = cases.computeIfAbsent(path[0], unused -> new ArrayList<>());
      if (path.length == 2) {
        // A list of faults replaces the entries before it, so it must precede its own.
        changes.add(
            path[1].equals("faults") ? 0 : changes.size(),
            new Setting(path[1], setting.value(), setting.place()));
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

  static String render(List<SweepSpec.Value> cases) {
    StringBuilder text = new StringBuilder();
    for (SweepSpec.Value each : cases) {
      text.append(BLOCK + "." + ConfigUtil.quoteString(each.label()) + " {\n")
          .append(ScenarioText.render(each.changes()).replaceAll("(?m)^\n", "").indent(2))
          .append("}\n");
    }
    return text.toString();
  }
}
