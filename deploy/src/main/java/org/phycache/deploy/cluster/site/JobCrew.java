package org.phycache.deploy.cluster.site;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.cluster.job.JobResult;
import org.phycache.deploy.cluster.job.JobRunner;

/** Does a sweep's jobs in one JVM, one on each thread, for as long as the sweep's driver lives. */
public final class JobCrew extends AbstractBehavior<JobCrew.Command> {
  /** What the crew is told. */
  public sealed interface Command {}

  private record Heard(Remote message) implements Command {}

  private record Finished(JobResult result) implements Command {}

  private record Tick() implements Command {}

  private final JobRunner pool;
  private final ActorRef<Remote> driver;
  private final Remote.Opened offer;
  private @Nullable Lane lane;

  private JobCrew(ActorContext<Command> context, Remote.Enlist call, int threads) {
    super(context);
    driver = call.driver();
    pool = JobRunner.start(threads, Duration.ofSeconds(call.timeoutSeconds()));
    offer = new Remote.Opened(0, Inlet.of(context, Heard::new), threads);
    context.watch(driver);
  }

  public static Behavior<Command> create(Remote.Enlist call, int threads) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Tick(), Lane.TICK);
          return Behaviors.setup(context -> new JobCrew(context, call, threads).onTick());
        });
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Heard.class, heard -> onFrame((Remote.Frame) heard.message()))
        .onMessage(Finished.class, this::onFinished)
        .onMessage(Tick.class, unused -> onTick())
        .onSignal(Terminated.class, unused -> Behaviors.stopped())
        .onSignal(PostStop.class, unused -> onStopped())
        .build();
  }

  /** Akka may lose any message, so the offer is repeated until a job comes. */
  private Behavior<Command> onTick() {
    if (lane == null) {
      driver.tell(offer);
    } else {
      lane.tick();
    }
    return this;
  }

  private Behavior<Command> onFrame(Remote.Frame frame) {
    lane = lane != null ? lane : Lane.forJobs(frame.site(), driver);
    for (Object work : lane.accept(frame)) {
      getContext()
          .pipeToSelf(
              pool.submit(((Control.Work) work).job()), (done, never) -> new Finished(done));
    }
    return this;
  }

  private Behavior<Command> onFinished(Finished finished) {
    requireNonNull(lane).add(finished.result());
    lane.flush();
    return this;
  }

  private Behavior<Command> onStopped() {
    pool.close();
    return this;
  }
}
