package org.phycache.common.config;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.settings.Setting;
import org.phycache.error.BadInput;
import org.phycache.plugin.Plugin;

/** The things of one kind that a scenario can name: the built-in ones, and then any plug-ins. */
public final class Registry<T> {
  private final Map<String, T> builtIn = new LinkedHashMap<>();

  private Function<Plugin, Optional<T>> adapter = plugin -> Optional.empty();

  public Registry<T> add(String name, T maker) {
    builtIn.put(name, maker);
    return this;
  }

  public <P extends Plugin> Registry<T> andPlugins(Class<P> type, Function<P, T> maker) {
    adapter = plugin -> Optional.of(plugin).filter(type::isInstance).map(type::cast).map(maker);
    return this;
  }

  /** Empty for a plug-in, and for a name that is not known. */
  public Optional<T> builtIn(Setting name) {
    return Optional.ofNullable(builtIn.get(name.text().toLowerCase(Locale.ROOT)));
  }

  public T choose(Setting name) {
    Map<String, T> all = new LinkedHashMap<>(builtIn);
    for (Plugin plugin : Plugins.all()) {
      Optional<T> maker = adapter.apply(plugin);
      if (maker.isPresent() && all.putIfAbsent(plugin.name(), maker.get()) != null) {
        throw new BadInput(
            plugin.getClass().getName(),
            "the name %s is taken by %s"
                .formatted(
                    plugin.name(),
                    builtIn.containsKey(plugin.name())
                        ? "a built-in choice for " + name.key()
                        : "another plug-in"),
            "Return another from its name().");
      }
    }
    if (all.isEmpty()) {
      throw name.badValue("is no plug-in that is loaded", "Add --plugin JAR.");
    }
    return name.choice(all);
  }
}
