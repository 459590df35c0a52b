package org.phycache.server.radio;

import org.phycache.common.config.Registry;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.CompCluster;
import org.phycache.common.settings.Keys;
import org.phycache.plugin.radio.SchedulerPlugin;

/** The user schedulers that a scenario can name. */
public final class UserSchedulers {
  /** Makes the scheduler of one plane of one CoMP cluster. */
  @FunctionalInterface
  public interface Maker {
    UserScheduler create(Scenario scenario, CompCluster cluster, ClusterRadio radio);
  }

  private static final Registry<Maker> ALL =
      new Registry<Maker>()
          .add(
              "max-weight",
              (scenario, cluster, radio) ->
                  (slot, mode, member, user, weight) -> weight * radio.efficiency(user))
          .add("round-robin", (scenario, cluster, radio) -> new RoundRobin())
          .add("proportional-fair", (scenario, cluster, radio) -> new ProportionalFair(radio))
          .andPlugins(
              SchedulerPlugin.class,
              plugin ->
                  (scenario, cluster, radio) ->
                      new PluginScheduler(plugin, scenario, cluster, radio));

  private UserSchedulers() {}

  public static Maker choose(Scenario scenario) {
    return ALL.choose(scenario.get(Keys.RADIO_SCHEDULER));
  }
}
