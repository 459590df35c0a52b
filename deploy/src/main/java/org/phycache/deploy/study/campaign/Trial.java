package org.phycache.deploy.study.campaign;

import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.Measurements;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.metrics.Summary;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.deploy.run.Emulator;
import org.phycache.deploy.run.LocalRun;
import org.phycache.deploy.run.NodeFactory;
import org.phycache.deploy.run.Planner;
import org.phycache.deploy.run.PreparedRun;
import org.phycache.deploy.run.RunCollectors;
import org.phycache.error.RunFailed;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.radio.Radio;
import org.phycache.user.workload.Script;

/** Runs one scenario until it has drained, and throws {@link RunFailed} at a broken invariant. */
final class Trial {
  private static final int DRAIN_SECONDS = 600;

  private final Scenario scenario;
  private final RunPlan plan;
  private final Measurements measurements;
  private final List<RateMeter> meters;
  private long packets;

  private Trial(Scenario scenario) {
    this.scenario = scenario;
    RunPlan requests = Planner.prepare(scenario).plan();
    int maxSlots =
        scenario
            .time()
            .frameStartFrom(requests.maxSlots() + scenario.time().slotsCovering(DRAIN_SECONDS));
    plan = requests.lasting(requests.maxSlots(), maxSlots, 0);
    measurements = RunCollectors.measure(plan, frame -> {});
    meters =
        IntStream.range(0, scenario.cells())
            .mapToObj(cell -> new RateMeter(scenario, cell))
            .toList();
  }

  /** The measurements check conservation, and that no chunk is delivered twice. */
  static Summary run(Emulator emulator, Scenario scenario, NodeFactory.Wiretap sabotage) {
    Trial trial = new Trial(scenario);
    NodeFactory.Wiretap tap = (sender, message) -> trial.meter(sabotage.intercept(sender, message));
    try (LocalRun run =
        emulator.open(
            new PreparedRun(trial.plan, Script.NONE, 0, List.of()),
            new NodeFactory(trial.plan, 1, Radio.of(trial.plan), tap),
            trial::add)) {
      trial.drive(run);
    }
    return trial.measurements.summary();
  }

  private Message meter(Message message) {
    if (message instanceof ServerMessage.Departed departed) {
      meters.get(departed.cell()).add(departed);
    }
    return message;
  }

  private void drive(LocalRun run) {
    Timing time = scenario.time();
    // The printed mapping grants the radio only while VIPs wait, so it stops with the requests.
    boolean drains = !ControlConfig.read(scenario).mapping().is("paper");
    int quietUntil = plan.requestSlots() + time.slotsCovering(1);
    while (run.slot() < quietUntil
        || (drains && (measurements.chunks().inFlight() > 0 || packets > 0))) {
      if (run.slot() == plan.maxSlots()) {
        throw new RunFailed(
            "%s chunks and %s packets have not drained %s s after the last request and fault."
                .formatted(measurements.chunks().inFlight(), packets, DRAIN_SECONDS));
      }
      run.advanceTo(
          Math.min(plan.maxSlots(), time.frameStartFrom(run.slot() + time.slotsCovering(1))));
      checkCaches(run);
    }
  }

  private void add(StepReports reports) {
    measurements.add(reports);
    packets = reports.holdings().packets();
  }

  private void checkCaches(LocalRun run) {

    for (int cell = 0; cell < scenario.cells(); cell++) {
      List<Integer> real = run.station(cell).usable();
      if (real.stream().mapToLong(plan.catalog()::bits).sum() > scenario.cache().bits(cell)) {
        throw new RunFailed("Cache " + cell + " is above its size before slot " + run.slot() + ".");
      }
      if (isHeard(cell, run.slot() - 1) && !real.equals(run.believedCache(cell))) {
        throw new RunFailed(
            "Before slot %s, cache %s holds %s but the server believes %s."
                .formatted(run.slot(), cell, real, run.believedCache(cell)));
      }
    }
  }

  private boolean isHeard(int cell, int slot) {
    return scenario.faults().stream()
        .noneMatch(
            fault ->
                fault.kind().silences() && fault.cells().contains(cell) && fault.isActive(slot));
  }
}
