package org.phycache.common.config;

import java.util.List;
import java.util.random.RandomGenerator;
import org.phycache.common.plugin.PluginRandom;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;
import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** One plug-in's view of a scenario. */
public final class PluginSettings implements PluginContext {
  private final Scenario scenario;
  private final Plugin plugin;
  private final int cell;
  private final int user;
  private final PluginRandom random;

  public PluginSettings(Scenario scenario, Plugin plugin, int cell) {
    this(scenario, plugin, cell, cell, new PluginRandom(scenario.seed(), plugin, cell));
  }

  public PluginSettings(Scenario scenario, Plugin plugin, int cell, int user, PluginRandom random) {
    this.user = user;
    this.scenario = scenario;
    this.plugin = plugin;
    this.cell = cell;
    this.random = random;
  }

  /** Adds each loaded plug-in's defaults, under whatever the user gave. */
  static Settings withDefaults(Settings given) {
    return given.with(
        defaults().stream().filter(fallback -> given.find(fallback.key()).isEmpty()).toList());
  }

  static List<Setting> defaults() {
    Settings all = Settings.none();
    for (Plugin plugin : Plugins.all()) {
      if (!plugin.defaults().isBlank()) {
        all =
            all.withText(
                "plugins." + plugin.name() + " {" + plugin.defaults() + "\n}",
                plugin.getClass().getName());
      }
    }
    return all.under("plugins");
  }

  @Override
  public int cell() {
    return cell;
  }

  @Override
  public int user() {
    return user;
  }

  @Override
  public int cells() {
    return scenario.cells();
  }

  @Override
  public double slotSeconds() {
    return scenario.time().seconds(1);
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  @Override
  public double number(String key, double least, double most) {
    return get(key).number(least, most);
  }

  @Override
  public int integer(String key, int least, int most) {
    return get(key).integer(least, most);
  }

  @Override
  public int slots(String key) {
    return scenario.time().slots(get(key));
  }

  @Override
  public boolean flag(String key) {
    return get(key).flag();
  }

  @Override
  public String text(String key) {
    return get(key).text();
  }

  private Setting get(String key) {
    String path = "plugins." + plugin.name() + "." + key;
    return scenario
        .settings()
        .find(path)
        .orElseThrow(
            () ->
                new BadInput(
                    plugin.getClass().getName(),
                    path + " has no value",
                    "Give it one in defaults(), or in the scenario."));
  }
}
