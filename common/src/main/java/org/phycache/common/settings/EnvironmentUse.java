package org.phycache.common.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigResolveOptions;
import com.typesafe.config.ConfigResolver;
import com.typesafe.config.ConfigValue;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Finds the environment variables that a text's substitutions fall back on. */
final class EnvironmentUse implements ConfigResolver {
  private final Set<String> used = new TreeSet<>();

  private EnvironmentUse() {}

  static Set<String> in(Config unresolved) {
    EnvironmentUse use = new EnvironmentUse();
    unresolved.resolve(
        ConfigResolveOptions.noSystem().setAllowUnresolved(true).appendResolver(use));
    return use.used;
  }

  /** In an included file, the path starts with the block that includes it. A list is NAME_0 on. */
  @Override
  public @Nullable ConfigValue lookup(String path) {
    for (String variable : System.getenv().keySet()) {
      if (("." + path).endsWith("." + variable) || ("." + path + "_0").endsWith("." + variable)) {
        used.add(variable);
      }
    }
    return null;
  }

  @Override
  public ConfigResolver withFallback(ConfigResolver fallback) {
    return this;
  }
}
