package org.phycache.server.mapping;

import java.util.function.Function;
import org.phycache.common.config.Registry;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Keys;
import org.phycache.plugin.mapping.MappingPlugin;

/** The mappings that a scenario can name. */
public final class Mappings {
  private static final Registry<Function<Mapping.Context, Mapping>> ALL =
      new Registry<Function<Mapping.Context, Mapping>>()
          .add("follow", FollowMapping::new)
          .add("paper", PaperMapping::new)
          .add("direct", DirectMapping::new)
          .add("predictive", PredictiveMapping::new)
          .add("adaptive", AdaptiveMapping::new)
          .add("cooperative", ShortFirstMapping::new)
          .andPlugins(MappingPlugin.class, OfPlugin::new);

  private record OfPlugin(MappingPlugin plugin) implements Function<Mapping.Context, Mapping> {
    @Override
    public Mapping apply(Mapping.Context context) {
      return new PluginMapping(plugin, context);
    }
  }

  private Mappings() {}

  public static Function<Mapping.Context, Mapping> choose(Scenario scenario) {
    return ALL.choose(scenario.get(Keys.CONTROL_MAPPING));
  }

  /** Refuses a bad name, or a bad value among a plug-in's keys. */
  public static void check(Scenario scenario) {
    boolean isForSets = scenario.get(Keys.CONTROL_MAPPING).is("cooperative");
    if (scenario.hasSets() && !isForSets && !scenario.get(Keys.CONTROL_MAPPING).is("direct")) {
      throw scenario
          .get(Keys.CONTROL_MAPPING)
          .badValue(
              "chooses between modes that serving sets do not have",
              "Use direct or cooperative, or control.modes = dual.");
    }
    if (isForSets && !scenario.hasSets()) {
      throw scenario
          .settings()
          .find(Keys.CONTROL_MODES)
          .orElse(scenario.get(Keys.CONTROL_MAPPING))
          .badValue(
              "does not suit the mapping cooperative, which needs serving sets",
              "Use control.modes = sets, or scheme = adaptive.");
    }
    if (choose(scenario) instanceof OfPlugin own) {
      PluginMapping.guarded(own.plugin(), scenario, 0);
    }
  }
}
