package org.phycache.user.workload;

import java.util.List;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.RunPlan;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.plugin.PluginRandom;
import org.phycache.error.RunFailed;
import org.phycache.model.Request;
import org.phycache.plugin.PluginContext;
import org.phycache.plugin.workload.Workload;
import org.phycache.plugin.workload.WorkloadPlugin;

/** A plug-in's workload, cut off where the run's requests end, and held to its contract. */
record PluginWorkload(String name, Workload guarded, RunPlan plan) implements Workload {
  static PluginWorkload of(WorkloadPlugin plugin, RunPlan plan, int user) {
    PluginContext context =
        new PluginSettings(
            plan.scenario(),
            plugin,
            plan.topology().cellOf(user),
            user,
            new PluginRandom(plan.scenario().seed(), plugin, user));
    return new PluginWorkload(
        plugin.name(), PluginGuard.around(plugin, Workload.class, context, plugin::create), plan);
  }

  @Override
  public List<Request> requests(int from, int until) {
    int end = Math.min(until, plan.requestSlots());
    List<Request> requests = from >= end ? List.of() : guarded.requests(from, end);
    for (Request request : requests) {
      if (request.slot() < from || request.slot() >= end || request.object() < 0) {
        throw new RunFailed(
            "The workload %s made %s when asked for slots %s to %s. Keep to those slots, and to objects from 0 on."
                .formatted(name, request, from, end - 1));
      }
    }
    return requests;
  }

  @Override
  public int quietUntil() {
    return guarded.quietUntil();
  }
}
