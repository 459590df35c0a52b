package org.phycache.server.mapping;

import java.util.function.Function;
import org.phycache.common.config.Registry;
import org.phycache.common.config.Scenario;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.config.PredictiveConfig;

/** The mappings that a scenario can name. */
public final class Mappings {
  private static final Registry<Function<Mapping.Context, Mapping>> ALL =
      new Registry<Function<Mapping.Context, Mapping>>()
          .add("follow", FollowMapping::new)
          .add("paper", PaperMapping::new)
          .add("direct", DirectMapping::new)
          .add("predictive", PredictiveMapping::new, PredictiveConfig::read);

  private Mappings() {}

  public static Function<Mapping.Context, Mapping> choose(Scenario scenario) {
    return ALL.choose(ControlConfig.read(scenario).mapping(), scenario);
  }
}
