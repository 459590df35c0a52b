package org.phycache.deploy.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.protocol.ConductorMessage;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Snapshot;
import org.phycache.error.RunFailed;

/**
 * Runs the clock as far as it is asked to, and passes on each step's reports. A batch run asks for
 * all of it at once.
 */
public final class Conductor extends AbstractBehavior<Conductor.Command> {
  /** Hears of a run on the conductor's thread. */
  @FunctionalInterface
  public interface Listener {
    void onStep(StepReports reports);

    /** Whether the run has nothing left to do at this slot, though it was asked to go further. */
    default boolean isOver(int slot) {
      return false;
    }

    /**
     * Whether {@link #isOver} may hold at a coming slot. No step starts there before that is known.
     */
    default boolean mayEndAt(int slot) {
      return false;
    }

    default double secondsUntilDue(int slot) {
      return 0;
    }
  }

  /** What the conductor is told. */
  public sealed interface Command {}

  /** Runs the slots before {@code until}, and answers with the first slot that has not been run. */
  public record Advance(int until, CompletableFuture<Integer> reached) implements Command {}

  /** Sends nodes some questions between two steps. The answers come in any order. */
  record Inspect(List<Message> questions, CompletableFuture<List<Snapshot>> answers)
      implements Command {}

  private record Heard(ConductorMessage message) implements Command {}

  private enum Reminder implements Command {
    STEP_DUE,
    SECOND_PASSED
  }

  private final Listener listener;
  private final Duration timeout;
  private final Post post;
  private final Clock clock;
  private final int stepsAtOnce;
  private Advance goal = new Advance(0, new CompletableFuture<>());
  private Inspect inspection = new Inspect(List.of(), new CompletableFuture<>());
  private List<Snapshot> answers = List.of();

  /** Counted in reminders, so that a pause of this JVM is not held against the others. */
  private int secondsInStep;

  private Conductor(
      ActorContext<Command> context,
      PreparedRun run,
      int workers,
      Duration timeout,
      Listener listener,
      Post post) {
    super(context);
    this.listener = listener;
    this.timeout = timeout;
    this.post = post;
    clock = new Clock(run, workers, post);
    stepsAtOnce = run.stepsAtOnce();
  }

  /** {@code timeout} is how long one step may take before the run counts as stalled. */
  public static Behavior<Command> create(
      PreparedRun run, int workers, Duration timeout, Listener listener, Directory directory) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> {
                  timers.startTimerWithFixedDelay(Reminder.SECOND_PASSED, Duration.ofSeconds(1));
                  ActorRef<Command> self = context.getSelf();
                  directory.put(
                      Node.CONDUCTOR, message -> self.tell(new Heard((ConductorMessage) message)));
                  return new Conductor(context, run, workers, timeout, listener, directory);
                }));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Heard.class, this::onHeard)
        .onMessage(Advance.class, this::onAdvance)
        .onMessage(Inspect.class, this::onInspect)
        .onMessageEquals(Reminder.STEP_DUE, this::onStepDue)
        .onMessageEquals(Reminder.SECOND_PASSED, this::onSecondPassed)
        .build();
  }

  private Behavior<Command> onAdvance(Advance advance) {
    goal = advance;
    return onStepDue();
  }

  private Behavior<Command> onInspect(Inspect inspect) {
    inspection = inspect;
    answers = new ArrayList<>();
    inspect.questions().forEach(post::send);
    return this;
  }

  private Behavior<Command> onHeard(Heard heard) {
    if (heard.message() instanceof Snapshot snapshot) {
      answers.add(snapshot);
      if (answers.size() == inspection.questions().size()) {
        inspection.answers().complete(answers);
      }
      return this;
    }
    clock.accept(heard.message());
    // A step without users may be complete before an earlier one, and ends with it.
    while (!goal.reached().isDone()) {
      Optional<StepReports> step = clock.endStep();
      if (step.isEmpty()) {
        break;
      }
      listener.onStep(step.get());
      goOnWhenDue();
    }
    return this;
  }

  private void goOnWhenDue() {
    double waitSeconds = listener.secondsUntilDue(clock.slot());
    if (waitSeconds == 0) {
      onStepDue();
      return;
    }
    // Akka's timers tick every 10 ms, which is coarser than a slot.
    ActorRef<Command> self = getContext().getSelf();
    CompletableFuture.delayedExecutor(
            (long) (waitSeconds * 1e9), TimeUnit.NANOSECONDS, Runnable::run)
        .execute(() -> self.tell(Reminder.STEP_DUE));
  }

  private Behavior<Command> onStepDue() {
    if (clock.slot() >= goal.until() || listener.isOver(clock.slot())) {
      goal.reached().complete(clock.slot());
      return this;
    }
    secondsInStep = 0;
    // In bursts, so that several steps' ticks and IPs share a frame on the wire.
    boolean low = clock.stepsUnderWay() <= stepsAtOnce / 2;
    while (low
        && clock.stepsUnderWay() < stepsAtOnce
        && clock.startedUntil() < goal.until()
        && (clock.stepsUnderWay() == 0 || !listener.mayEndAt(clock.startedUntil()))) {
      clock.startStep(goal.until());
    }
    return this;
  }

  private Behavior<Command> onSecondPassed() {
    if (clock.stepsUnderWay() > 0 && ++secondsInStep > timeout.toSeconds()) {
      throw new RunFailed(
          "The run has stood at slot %s for %s s: %s. If steps are just slow, raise --timeout."
              .formatted(clock.slot(), timeout.toSeconds(), clock.describeWait()));
    }
    return this;
  }
}
