package org.phycache.deploy.study.theory;

import com.typesafe.config.ConfigValueFactory;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;

/** Changes keys that an analysis must fix, and says so where the user had set them otherwise. */
record Overrides(Settings settings, Consumer<String> warnings) {
  Overrides set(String key, @Nullable Object value) {
    Setting before = settings.get(key);
    if (settings.isGiven(key) && before.isSet() && !before.is(String.valueOf(value))) {
      warnings.accept("This analysis ignores " + key + " = " + before.text() + ".");
    }
    return new Overrides(with(settings, key, value), warnings);
  }

  static Settings with(Settings settings, String key, @Nullable Object value) {
    return settings.with(key, ConfigValueFactory.fromAnyRef(value), "phycache theory");
  }
}
