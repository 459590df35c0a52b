package org.phycache.common.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/** Finds the entries of a list of blocks, whose keys are such as {@code faults.0.kind}. */
final class Entries {
  private Entries() {}

  /**
   * Each entry's settings, by their names within it.
   *
   * @param noun what one entry of {@code list} is called
   */
  static List<Map<String, Setting>> of(
      Settings settings, String list, String noun, String example) {
    if (!settings.get(list).items().isEmpty()) {
      throw settings
          .get(list)
          .bad(
              "has an entry that is not a " + noun,
              "Write each as a block, such as " + example + ".");
    }
    Pattern entryKey = Pattern.compile(list + "\\.(0|[1-9]\\d{0,8})\\.(.+)");
    Map<Integer, Map<String, Setting>> byIndex = new TreeMap<>();
    for (Setting setting : settings.under(list)) {
      Matcher key = entryKey.matcher(setting.key());
      if (!key.matches()) {
        throw setting.bad(
            "is not a key of one " + noun,
            "Make %s a list, and name an entry by its index: %s.0.at.".formatted(list, list));
      }
      byIndex
          .computeIfAbsent(Integer.valueOf(key.group(1)), unused -> new LinkedHashMap<>())
          .put(key.group(2), setting);
    }
    List<Map<String, Setting>> entries = new ArrayList<>();
    byIndex.forEach(
        (index, keys) -> {
          if (index != entries.size()) {
            throw first(keys)
                .bad(
                    "belongs to no entry, since there is no " + list + "." + entries.size(),
                    "Entries are counted from 0.");
          }
          entries.add(keys);
        });
    return entries;
  }

  static Setting first(Map<String, Setting> entry) {
    return entry.values().iterator().next();
  }
}
