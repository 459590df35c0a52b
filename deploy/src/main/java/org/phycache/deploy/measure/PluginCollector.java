package org.phycache.deploy.measure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.Tally;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.StepReports;
import org.phycache.common.protocol.StepSums;
import org.phycache.common.settings.Excerpt;
import org.phycache.error.RunFailed;
import org.phycache.plugin.metrics.CollectorPlugin;
import org.phycache.plugin.metrics.FigureCollector;

/** A plug-in's collector. What it hears, and in which order, does not depend on the step. */
final class PluginCollector implements Collector {
  /** A chunk arrives as its slot begins, and so before that slot's requests. */
  private record Event(int slot, boolean isRequest, Runnable tell) {}

  private final CollectorPlugin plugin;
  private final int warmUpSlots;
  private final FigureCollector guarded;

  PluginCollector(CollectorPlugin plugin, RunPlan plan) {
    this.plugin = plugin;
    warmUpSlots = plan.warmUpSlots();
    guarded =
        PluginGuard.around(
            plugin,
            FigureCollector.class,
            new PluginSettings(plan.scenario(), plugin, 0),
            plugin::create);
  }

  @Override
  public void onStep(StepSums step, Tally sums) {
    List<Event> events = new ArrayList<>();
    for (Report.OfUser user : StepReports.of(step.reports()).users()) {
      user.requests().stream()
          .filter(request -> request.slot() >= warmUpSlots)
          .forEach(
              request ->
                  events.add(
                      new Event(
                          request.slot(),
                          true,
                          () -> guarded.onRequest(user.user(), user.cell(), request))));
      user.deliveries().stream()
          .filter(delivery -> delivery.requestSlot() >= warmUpSlots)
          .forEach(
              delivery ->
                  events.add(new Event(delivery.slot(), false, () -> tell(delivery, user.cell()))));
    }
    events.sort(Comparator.comparingInt(Event::slot).thenComparing(Event::isRequest));
    events.forEach(event -> event.tell().run());
  }

  @Override
  public Map<String, @Nullable Double> undeclared() {
    Map<String, @Nullable Double> figures = new LinkedHashMap<>();
    new TreeMap<>(guarded.figures())
        .forEach(
            (name, value) -> {
              if (!name.matches("[a-z][a-z0-9_]*")) {
                throw new RunFailed(
                    "The collector %s named a figure %s. Use lower-case letters, digits and underscores."
                        .formatted(PluginGuard.nameOf(guarded), Excerpt.of(name)));
              }
              figures.put(
                  RunCollectors.PREFIX + plugin.name() + "." + name,
                  Double.isFinite(value) ? value : null);
            });
    return figures;
  }

  private void tell(Delivery delivery, int cell) {
    Chunk chunk = delivery.chunk();
    guarded.onArrival(
        new FigureCollector.Arrival(
            chunk.user(),
            cell,
            chunk.object(),
            chunk.index(),
            chunk.bits(),
            delivery.mode(),
            delivery.requestSlot(),
            delivery.slot(),
            delivery.completesRequest()));
  }
}
