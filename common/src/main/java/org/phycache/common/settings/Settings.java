package org.phycache.common.settings;

import static java.util.Objects.requireNonNull;

import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigList;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigUtil;
import com.typesafe.config.ConfigValue;
import com.typesafe.config.ConfigValueFactory;
import com.typesafe.config.ConfigValueType;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.state.Wiring;
import org.phycache.error.BadInput;

/**
 * The defaults, overlaid with what the user gave: an immutable map from dotted keys to settings.
 * The entries of a list of blocks have keys of their own, such as {@code faults.0.kind}.
 */
@Wiring
public final class Settings {

  /** The block that notes which values were chosen from the rest of the scenario. */
  public static final String ASSUMED = "assumed";

  /** The keys whose values are lists of blocks. */
  public static final List<String> LISTS = List.of("faults", "changes");

  private static final List<String> PATHS = Keys.named(Key.Trait.PATH);
  private static final Settings DEFAULTS = loadDefaults();

  private final Map<String, Setting> byKey;

  private final List<String> warnings;

  /** The files whose content has become keys. */
  private final Set<Path> sources;

  private Settings(Map<String, Setting> byKey, List<String> warnings, Set<Path> sources) {
    this.sources = sources;
    this.byKey = byKey;
    this.warnings = warnings;
  }

  /** With no key at all, to learn what some text gives. */
  public static Settings none() {
    return new Settings(Map.of(), List.of(), Set.of());
  }

  public static Settings defaults() {
    return DEFAULTS;
  }

  /** Overlays a scenario file. A trace that it names is looked for beside it. */
  public Settings withFile(Path file, Hocon.FileReader files) {
    Settings loaded = with("", Hocon.parse(file, files), root -> root, null);
    for (Setting trace : loaded.all()) {
      if (namesFiles(trace) && !isSame(trace, byKey.get(trace.key()))) {
        loaded = loaded.with(Setting.of(trace.key(), besideItsFile(trace), trace.place()));
      }
    }
    return loaded;
  }

  /** Whether a setting's text is a path, or its entries are. */
  public static boolean namesFiles(Setting setting) {
    String name = setting.key();
    boolean places =
        Stream.of(Keys.NETWORK_STATIONS, Keys.NETWORK_USERS)
            .anyMatch(key -> name.endsWith(key.name()));
    return PATHS.stream().anyMatch(name::endsWith)
        || (places
            && (setting.value() instanceof ConfigList list
                ? list.stream().allMatch(item -> item.valueType() == ConfigValueType.STRING)
                    && name.matches("(sweep|dimension)\\..*")
                : setting.isSet()));
  }

  private static ConfigValue besideItsFile(Setting trace) {
    if (trace.isList()) {
      return ConfigValueFactory.fromIterable(
          trace.items().stream().map(Settings::besideItsFile).toList());
    }
    return trace.isSet()
        ? ConfigValueFactory.fromAnyRef(
            Path.of(Hocon.source(trace.value())).resolveSibling(pathIn(trace)).toString())
        : trace.value();
  }

  /** Overlays HOCON text. Messages call it {@code name}. */
  public Settings withText(String hocon, String name) {
    return withText(hocon, name, Hocon.NO_FILES);
  }

  /** Overlays a user's text, which may include files. */
  public Settings withText(String hocon, String name, Hocon.FileReader files) {
    return with("", Hocon.parse(hocon, name, files), root -> root, null);
  }

  /** Overlays one {@code KEY=VALUE} of the command line. */
  public Settings withAssignment(String assignment) {
    int equals = assignment.indexOf('=');
    String key = assignment.substring(0, Math.max(equals, 0)).strip();
    if (key.isEmpty()) {
      throw new BadInput(
          "--set",
          Excerpt.of(assignment) + " is not KEY=VALUE",
          "Write it like --set cache.size=100.");
    }
    return withValue(key, assignment.substring(equals + 1), "--set");
  }

  /** Overlays one key. The value is plain text, unless it opens a bracket or quote. */
  public Settings withValue(String key, String given, String place) {
    if (key.isBlank()) {
      throw new BadInput(place, "the key is empty", "Name one, such as cache.size.");
    }
    String text = given.strip();
    if (!text.matches("(?s)null|[\\[{\"].*")) {
      return with(Setting.of(key, text, place));
    }
    Hocon.Parsed parsed = Hocon.parse("value = " + text, place + " " + key, Hocon.NO_FILES);
    return with(key, parsed, root -> requireNonNull(root.get("value")), place);
  }

  /** Names the trace's files. A path is never read as HOCON, whatever it starts with. */
  public Settings withTrace(List<Path> files, String place) {
    List<String> names = files.stream().map(Path::toString).toList();
    return with(Keys.WORKLOAD_TRACE_FILE.set(names.size() == 1 ? names.get(0) : names, place));
  }

  public Settings with(Setting... others) {
    return with(List.of(others));
  }

  /** Overlays settings that were read before. The value of each may be a block. */
  public Settings with(List<Setting> others) {
    Map<String, Setting> changed = new LinkedHashMap<>(byKey);
    others.forEach(
        setting ->
            flatten(setting.key(), setting.value(), setting.value(), setting.place(), changed));
    return new Settings(changed, warnings, sources);
  }

  /** With no entry in a list of blocks, such as {@code faults}. */
  public Settings emptied(String list) {
    return with(Setting.of(list, List.of(), "defaults"));
  }

  /** These settings, less {@code block} and everything in it. */
  public Settings without(String block) {
    Map<String, Setting> rest = new LinkedHashMap<>(byKey);
    rest.keySet().removeIf(key -> key.equals(block) || key.startsWith(block + "."));
    return new Settings(rest, warnings, sources);
  }

  /** A key that is absent, as those of studies mostly are, is unset. */
  public Setting get(Key<?> key) {
    Setting known = byKey.get(key.name());
    return known != null ? known : key.set(null, "defaults");
  }

  /** For a name that is not known beforehand, such as that of a fault's entry. */
  public Setting get(String key) {
    return requireNonNull(byKey.get(key), key);
  }

  /** The setting, unless it is null. */
  public Optional<Setting> find(Key<?> key) {
    return find(key.name());
  }

  /** The setting, unless it is absent or null. */
  public Optional<Setting> find(String key) {
    return Optional.ofNullable(byKey.get(key)).filter(Setting::isSet);
  }

  public Collection<Setting> all() {
    return Collections.unmodifiableCollection(byKey.values());
  }

  /** The settings in a block, at any depth. */
  public List<Setting> under(String block) {
    return all().stream().filter(setting -> setting.key().startsWith(block + ".")).toList();
  }

  /** What the user should know of the files and texts that these came from. */
  public List<String> warnings() {
    return warnings;
  }

  public Settings withWarnings(List<String> more) {
    return new Settings(byKey, Stream.concat(warnings.stream(), more.stream()).toList(), sources);
  }

  /** Notes files whose content has become keys. */
  public Settings readFrom(Set<Path> files) {
    return new Settings(
        byKey,
        warnings,
        Stream.concat(sources.stream(), files.stream()).collect(Collectors.toSet()));
  }

  /** For a scenario that phycache has saved, and so may save over. */
  public Settings asOurOwn() {
    return new Settings(byKey, warnings, Set.of());
  }

  /** The user's files: those that these settings came from, and those that they name. */
  public Set<Path> files() {
    return Stream.concat(
            sources.stream(), all().stream().filter(Settings::namesFiles).flatMap(Settings::paths))
        .collect(Collectors.toSet());
  }

  private static Stream<Path> paths(Setting setting) {
    return setting.isList()
        ? setting.items().stream().flatMap(Settings::paths)
        : Stream.of(setting).filter(Setting::isSet).map(Settings::pathIn);
  }

  /** The settings that the user gave. */
  public List<Setting> given() {
    return all().stream()
        .filter(setting -> !isSame(setting, DEFAULTS.byKey.get(setting.key())))
        .toList();
  }

  /** Whether the user gave this key. */
  public boolean isGiven(Key<?> key) {
    return !isSame(get(key), DEFAULTS.get(key));
  }

  /** Whether the user gave this key a value. Null leaves it to its default. */
  public boolean isChosen(Key<?> key) {
    return isGiven(key) && get(key).isSet();
  }

  /**
   * Whether this key differs from its default. A saved scenario gives every key, and changes few.
   */
  public boolean isChanged(Key<?> key) {
    return !get(key).equals(DEFAULTS.get(key));
  }

  /**
   * Of keys that conflict, the first one that the user changed or gave: the place to point them to.
   */
  public Setting blame(Key<?>... keys) {
    return get(
        Stream.concat(
                Stream.of(keys).filter(this::isChanged), Stream.of(keys).filter(this::isGiven))
            .findFirst()
            .orElse(keys[0]));
  }

  /** The value of {@code setting} as one path or a list of them. */
  public static List<Path> pathsIn(Setting setting) {
    List<Setting> items = setting.oneOrMore();
    if (items.isEmpty()) {
      throw setting.bad("is an empty list", "Name a file.");
    }
    return items.stream().map(Settings::pathIn).toList();
  }

  /** The value of {@code setting} as a path. */
  public static Path pathIn(Setting setting) {
    try {
      return Path.of(setting.text());
    } catch (InvalidPathException e) {
      throw setting.badValue("is not a path", "Name a file.");
    }
  }

  private static boolean isSame(Setting setting, @Nullable Setting other) {
    return other != null && setting.equals(other) && setting.place().equals(other.place());
  }

  private Settings with(
      String key,
      Hocon.Parsed parsed,
      Function<ConfigObject, ConfigValue> part,
      @Nullable String place) {
    Map<String, Setting> changed = new LinkedHashMap<>(byKey);
    flatten(key, part.apply(parsed.root()), part.apply(parsed.order()), place, changed);
    return new Settings(changed, warnings, sources)
        .withWarnings(parsed.warnings())
        .readFrom(parsed.files());
  }

  /** {@code order} is the same value, as in {@link Hocon.Parsed}. */
  private static void flatten(
      String key,
      ConfigValue value,
      ConfigValue order,
      @Nullable String place,
      Map<String, Setting> into) {
    if (value instanceof ConfigObject block && (key.isEmpty() || !block.isEmpty())) {
      Comparator<Map.Entry<String, ConfigValue>> byLine =
          Comparator.comparingInt(entry -> entry.getValue().origin().lineNumber());
      String prefix = key.isEmpty() ? "" : key + ".";
      ((ConfigObject) order)
          .entrySet().stream()
              .sorted(byLine.thenComparing(Map.Entry.comparingByKey()))
              .forEach(
                  entry ->
                      flatten(
                          prefix + segment(key, entry.getKey()),
                          requireNonNull(block.get(entry.getKey())),
                          entry.getValue(),
                          place,
                          into));
      return;
    }
    boolean emptyKnownBlock =
        value instanceof ConfigObject
            && into.keySet().stream().anyMatch(known -> known.startsWith(key + "."));
    if (emptyKnownBlock) {
      return;
    }
    String where = place == null ? Hocon.place(value.origin()) : place;
    ConfigValue own = value;
    if (value instanceof ConfigList list) {
      into.keySet()
          .removeIf(Pattern.compile(Pattern.quote(key) + "\\.\\d+\\..*").asMatchPredicate());
      if (list.stream().allMatch(item -> item instanceof ConfigObject b && !b.isEmpty())) {
        own = ConfigValueFactory.fromIterable(List.of());
        for (int index = 0; index < list.size(); index++) {
          flatten(key + "." + index, list.get(index), ((ConfigList) order).get(index), place, into);
        }
      }
    }
    into.put(key, new Setting(key, own, where));
  }

  /** A study's case has a name of the user's choosing, so a dot in it is no step in a path. */
  private static String segment(String block, String name) {
    return block.matches("(sweep|dimension)\\.cases") && name.matches("(?s).*[.\"].*")
        ? ConfigUtil.quoteString(name)
        : name;
  }

  private static Settings loadDefaults() {
    String text = Keys.all().stream().map(Key::assignment).collect(Collectors.joining("\n"));
    return none().with(new Setting("", ConfigFactory.parseString(text).root(), "defaults"));
  }
}
