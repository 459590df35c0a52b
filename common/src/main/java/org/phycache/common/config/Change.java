package org.phycache.common.config;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

/**
 * One entry of {@code changes}: from a frame start on, some keys have other values.
 *
 * @param keys under their own names, such as {@code cache.size}
 */
public record Change(int index, int slot, List<Setting> keys) {
  public static final List<String> KEYS = Keys.named(Key.Trait.CHANGEABLE);

  private static final int MAX_CHANGES = 10_000;
  private static final String SET = "set.";
  private static final String EXAMPLE = "{ at = 300 s, set { backhaul.rate = 60 Mbps } }";

  /** In order of time, and then of the list. */
  static List<Change> readAll(Settings settings, Timing time) {
    List<Change> changes = new ArrayList<>();
    for (Map<String, Setting> entry : Entries.of(settings, "changes", "change", EXAMPLE)) {
      if (changes.size() == MAX_CHANGES) {
        throw Entries.first(entry)
            .bad(
                "is past the limit of " + MAX_CHANGES + " changes",
                "Change several keys in one entry.");
      }
      changes.add(read(changes.size(), entry, time));
    }
    changes.sort(Comparator.comparingInt(Change::slot));
    return List.copyOf(changes);
  }

  public Settings over(Settings settings) {
    return settings.with(keys);
  }

  public Optional<Setting> find(Key<?> key) {
    return keys.stream().filter(setting -> setting.key().equals(key.name())).findFirst();
  }

  private static Change read(int index, Map<String, Setting> entry, Timing time) {
    List<Setting> keys = new ArrayList<>();
    entry.forEach(
        (name, setting) -> {
          if (name.startsWith(SET)) {
            keys.add(checked(setting.named(name.substring(SET.length()))));
          } else if (!name.equals("at")) {
            throw setting.bad(
                name.equals("set") ? "names no key" : "is not a key of a change",
                "Write it like " + EXAMPLE + ".");
          }
        });
    Setting at = entry.get("at");
    if (at == null || keys.isEmpty()) {
      throw new BadInput(
          Entries.first(entry).place(),
          "changes." + index + " has no " + (at == null ? "at" : "set"),
          "Write it like " + EXAMPLE + ".");
    }
    return new Change(index, time.frameStartFrom(time.slots(at)), keys);
  }

  private static Setting checked(Setting setting) {
    if (!KEYS.contains(setting.key())) {
      throw setting.bad(
          "cannot be changed in mid-run", "These can: " + String.join(", ", KEYS) + ".");
    }
    if (!setting.isSet()) {
      throw setting.bad("is changed to no value", "Give it one.");
    }
    return setting;
  }
}
