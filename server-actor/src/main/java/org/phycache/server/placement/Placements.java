package org.phycache.server.placement;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Registry;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Setting;
import org.phycache.plugin.placement.PlacementPlugin;
import org.phycache.plugin.placement.PlacementPolicy;

/** The placement policies that a scenario can name. */
public final class Placements {
  /** Makes the policy of one cell. */
  @FunctionalInterface
  public interface Maker {
    PlacementPolicy create(RunPlan plan, int cell);
  }

  private static final Maker OFFLINE = (plan, cell) -> new OfflinePlacement(plan.mostDemanded());
  private static final Maker EXTERNAL = (plan, cell) -> new ExternalPlacement();
  private static final Maker LOCAL = preloading("offline-local");
  private static final Maker DRAWN = preloading("probabilistic");
  private static final Maker BELADY =
      (plan, cell) ->
          new BeladyPlacement(
              plan.foresight().future().isEmpty()
                  ? LongList.of()
                  : plan.foresight().future().get(cell));

  /** A caller may give its policy a name, and a version that tells a sweep when it has changed. */
  private static final Pattern NAMED_EXTERNAL =
      Pattern.compile("external:([^:\\p{Cntrl}]{1,100})(:\\w+)?");

  private static final Registry<Maker> ALL =
      new Registry<Maker>()
          .add("vip", (plan, cell) -> new VipPlacement(VipPlacement.threshold(plan)))
          .add("lfu", (plan, cell) -> LfuPlacement.byOwnCell())
          .add("lfu-global", (plan, cell) -> LfuPlacement.byAllUsers())
          .add("offline", OFFLINE)
          .add("offline-blind", (plan, cell) -> OfflinePlacement.blind(plan))
          .add("adaptive", (plan, cell) -> AdaptivePlacement.adaptive(plan.scenario().time()))
          .add("cooperative", (plan, cell) -> AdaptivePlacement.cooperative(plan.scenario().time()))
          .add("lru", (plan, cell) -> QueuePlacement.lru())
          .add("fifo", (plan, cell) -> QueuePlacement.fifo())
          .add("gdsf", (plan, cell) -> new GdsfPlacement())
          .add(
              "random",
              (plan, cell) ->
                  new RandomPlacement(RandomStream.EVICTION.open(plan.scenario().seed(), cell)))
          .add("predictive", (plan, cell) -> new DecayingPlacement(plan.scenario()))
          .add("sieve", (plan, cell) -> new SievePlacement())
          .add("arc", (plan, cell) -> new ArcPlacement())
          .add("s3-fifo", (plan, cell) -> new S3FifoPlacement())
          .add("w-tinylfu", (plan, cell) -> new TinyLfuPlacement())
          .add("belady", BELADY)
          .add("offline-local", LOCAL)
          .add("probabilistic", DRAWN)
          .add("none", (plan, cell) -> station -> List.of())
          .add("external", EXTERNAL)
          .andPlugins(
              PlacementPlugin.class,
              plugin ->
                  (plan, cell) ->
                      PluginGuard.around(
                          plugin,
                          PlacementPolicy.class,
                          new PluginSettings(plan.scenario(), plugin, cell),
                          plugin::create));

  private Placements() {}

  public static Maker choose(Scenario scenario) {
    Setting name = scenario.get(Keys.CONTROL_PLACEMENT);
    return callersName(name.text()).isPresent() ? EXTERNAL : ALL.choose(name);
  }

  /** The name in a value such as {@code external:Latest}. */
  public static Optional<String> callersName(String value) {
    Matcher named = NAMED_EXTERNAL.matcher(value);
    return named.matches() ? Optional.of(named.group(1)) : Optional.empty();
  }

  /** Whether the policy must know each cell's demand or requests beforehand. */
  public static boolean readsCells(Scenario scenario) {
    return List.of(LOCAL, DRAWN, BELADY).contains(choose(scenario));
  }

  public static boolean knowsTheFuture(Scenario scenario) {
    return choose(scenario).equals(BELADY);
  }

  /** Whether the policy admits what its users have missed. */
  public static boolean admitsOnMiss(Scenario scenario) {
    return Stream.of(
            "lru", "fifo", "random", "gdsf", "sieve", "arc", "s3-fifo", "w-tinylfu", "belady")
        .anyMatch(scenario.get(Keys.CONTROL_PLACEMENT)::is);
  }

  /** Whether it goes by the requests that it sees. Nobody can tell of a caller without a name. */
  public static boolean learns(Scenario scenario) {
    return Stream.of(
            "offline", "offline-blind", "offline-local", "probabilistic", "none", "external")
        .noneMatch(scenario.get(Keys.CONTROL_PLACEMENT)::is);
  }

  private static Maker preloading(String policy) {
    return (plan, cell) -> new OfflinePlacement(plan.foresight().choice(policy, cell));
  }

  /** Whether the policy reads {@link RunPlan#foresight}, which can be costly to find. */
  public static boolean needsDemand(Scenario scenario) {
    return choose(scenario).equals(OFFLINE) || readsCells(scenario);
  }

  /**
   * Whether a cell needs a new policy after a change. An offline one is made for one size of cache.
   */
  public static boolean startsAnew(Scenario before, Scenario after, int cell) {
    Setting name = after.get(Keys.CONTROL_PLACEMENT);
    return !before.get(Keys.CONTROL_PLACEMENT).is(name.text())
        || (before.cache().bits(cell) != after.cache().bits(cell)
            && (name.is("offline-blind")
                || List.of(OFFLINE, LOCAL, DRAWN).contains(choose(after))));
  }

  /**
   * Whether the virtual plane runs. Under serving sets it does only for a policy that may read it.
   */
  public static boolean countsVips(Scenario scenario) {
    return !scenario.hasSets()
        || scenario.get(Keys.CONTROL_PLACEMENT).is("vip")
        || isForeign(scenario);
  }

  /** Whether the policy is a caller's or a plug-in's, so that nobody knows what it goes by. */
  public static boolean isForeign(Scenario scenario) {
    return isExternal(scenario)
        || Plugins.has(PlacementPlugin.class, scenario.get(Keys.CONTROL_PLACEMENT).text());
  }

  /** Whether a caller outside the emulator places, by a message at each frame start. */
  public static boolean isExternal(Scenario scenario) {
    return choose(scenario).equals(EXTERNAL);
  }
}
