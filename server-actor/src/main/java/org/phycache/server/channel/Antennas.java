package org.phycache.server.channel;

import com.typesafe.config.ConfigValueFactory;
import java.util.function.Function;
import org.phycache.common.config.Registry;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Setting;

/** The antennas that a scenario can name. */
public final class Antennas {
  private static final Registry<Function<Scenario, Antenna>> ALL =
      new Registry<Function<Scenario, Antenna>>()
          .add("omni", scenario -> Antenna.OMNI)
          .add("sector", SectorAntenna::read, SectorAntenna::read);

  private Antennas() {}

  static Antenna create(Scenario scenario) {
    return ALL.choose(setting(scenario), scenario).apply(scenario);
  }

  /** The antenna that the user named, or else the one that suits the sectors. */
  public static Setting setting(Scenario scenario) {
    Setting usual =
        new Setting(
            "radio.antenna",
            ConfigValueFactory.fromAnyRef(scenario.network().sectors() == 1 ? "omni" : "sector"),
            "defaults");
    return scenario.settings().find(usual.key()).orElse(usual);
  }
}
