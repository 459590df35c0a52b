package org.phycache.deploy.launch;

import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.util.Optional;
import java.util.function.Consumer;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Report;

/** Runs the clock from the first slot to the last, and feeds each step's reports to the metrics. */
public final class Conductor extends AbstractBehavior<Report> {
  private final RunPlan plan;
  private final Clock clock;
  private final Collector collector;
  private final Consumer<RunResult> onFinished;
  private final long startNanos = System.nanoTime();

  private Conductor(
      ActorContext<Report> context,
      RunPlan plan,
      Clock clock,
      Collector collector,
      Consumer<RunResult> onFinished) {
    super(context);
    this.plan = plan;
    this.clock = clock;
    this.collector = collector;
    this.onFinished = onFinished;
  }

  /** Starts the first step at once, so {@code directory} must hold every other node. */
  public static Behavior<Report> create(
      PreparedRun run,
      int workers,
      Directory directory,
      Consumer<FrameRow> frames,
      Consumer<RunResult> onFinished) {
    return Behaviors.setup(
        context -> {
          RunPlan plan = run.plan();
          Clock clock = new Clock(plan, run.script(), workers, directory);
          Conductor conductor =
              new Conductor(context, plan, clock, new Collector(plan, frames), onFinished);
          directory.put(Node.CONDUCTOR, context.getSelf());
          clock.startStep(plan.maxSlots());
          return conductor;
        });
  }

  @Override
  public Receive<Report> createReceive() {
    return newReceiveBuilder().onAnyMessage(this::onReport).build();
  }

  private Behavior<Report> onReport(Report report) {
    Optional<StepReports> step = clock.accept(report);
    if (step.isEmpty()) {
      return this;
    }
    collector.add(step.get());
    if (!isOver()) {
      clock.startStep(plan.maxSlots());
      return this;
    }
    double wallSeconds = (System.nanoTime() - startNanos) / 1e9;
    onFinished.accept(new RunResult(plan.scenario(), collector.finish(), wallSeconds, 1));
    return Behaviors.stopped();
  }

  private boolean isOver() {
    int slot = clock.slot();
    boolean drained =
        plan.scenario().length().slots().isEmpty()
            && slot >= plan.requestSlots()
            && plan.scenario().time().startsFrame(slot)
            && collector.chunks().inFlight() == 0;
    return drained || slot == plan.maxSlots();
  }
}
