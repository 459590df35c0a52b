package org.phycache.deploy.study.theory;

import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.FormatUpgrade;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.plan.Assumptions;
import org.phycache.deploy.plan.Defaults;

/** Changes keys that an analysis must fix, and says so where the user had set them otherwise. */
final class Overrides {
  static final String PLACE = "phycache theory";

  private Overrides() {}

  /** The theory is that of the paper's algorithm, so no default may follow other keys. */
  static Scenario of(Settings named, Consumer<String> warnings, Setting... fixed) {
    Settings given = ScenarioReader.withPositions(named);
    // A bad value is refused, even that of a key which is then ignored.
    Scenario.of(given);
    Settings open = Assumptions.withdrawn(FormatUpgrade.of(given));
    for (Setting setting : fixed) {
      Key<?> key = Keys.byName(setting.key());
      if (open.isChosen(key) && !open.get(key).is(ScenarioText.value(setting))) {
        warnings.accept("This analysis ignores " + key + " = " + open.get(key).text() + ".");
      }
    }
    return Scenario.of(
        Defaults.asInPaper(Defaults.withOpen(open, List.of("control.fill=false"), PLACE))
            .with(fixed));
  }
}
