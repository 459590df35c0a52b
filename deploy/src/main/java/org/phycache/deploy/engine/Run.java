package org.phycache.deploy.engine;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Outlook;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.ChunkCounts;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.InFlight;
import org.phycache.common.metrics.Measurements;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.metrics.video.VideoWatch;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.state.Unsaveable;
import org.phycache.deploy.engine.checkpoint.Basis;
import org.phycache.deploy.engine.checkpoint.Checkpoint;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.clock.WallClock;
import org.phycache.deploy.engine.host.Failures;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.engine.host.Stage;
import org.phycache.deploy.engine.input.Input;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.deploy.measure.RunCollectors;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Amendment;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;

/**
 * One run, which takes inputs, advances to a slot, and can be looked into. Every command is a loop
 * over it. If a JVM is lost, it goes back to its last checkpoint, or else to its seed, with the
 * same inputs. One thread uses it.
 */
public final class Run implements AutoCloseable {
  /** Hears of each step and frame once, on one of the actors' threads, while the caller waits. */
  @FunctionalInterface
  public interface Listener {
    void onFrame(FrameRow frame);

    default void onStep(StepReports reports) {}

    /** Hears, on the caller's thread, why a checkpoint could not be made or used. */
    default void onWarning(String warning) {}

    /** Whether {@link #onStep} reads each delivery. That costs time. */
    default boolean hearsDeliveries() {
      return false;
    }

    /** False only where a test takes packets away. */
    default boolean expectsConservation() {
      return true;
    }

    static Listener of(Consumer<StepReports> steps, Consumer<FrameRow> frames) {
      return new Listener() {
        @Override
        public void onFrame(FrameRow frame) {
          frames.accept(frame);
        }

        @Override
        public void onStep(StepReports reports) {
          steps.accept(reports);
        }

        @Override
        public boolean hearsDeliveries() {
          return true;
        }
      };
    }
  }

  /** The checkpoints in case a JVM is lost take at most one part in so many of the time. */
  private static final int SAFETY_PARTS = 20;

  private final Host host;
  private final Listener listener;
  private final List<Input> log;
  private final WallClock clock;
  private PreparedRun run;
  private Attempt attempt;
  private List<Input> unsent = new ArrayList<>();
  private Conductor.Position position;
  private IntList cellByUser;
  private int heardUntil;
  private long startNanos;
  private int unpacedUntil;
  private volatile boolean stopping;
  private @Nullable Checkpoint last;
  private @Nullable Basis basis;
  private volatile long safetyDueNanos = Long.MAX_VALUE;
  private String refusal = "";

  public Run(Host host, PreparedRun run, Listener listener) {
    this(host, run, listener, null);
  }

  /**
   * Starts at a checkpoint of a run with the same past. The listener hears nothing of that past,
   * even if it must be replayed.
   */
  public Run(Host host, PreparedRun run, Listener listener, @Nullable Checkpoint start) {
    this(host, run, run.recording().inputs(), listener, start, start == null ? 0 : start.slot());
  }

  private Run(
      Host host,
      PreparedRun run,
      List<Input> inputs,
      Listener listener,
      @Nullable Checkpoint start,
      int slot) {
    last = start;
    heardUntil = slot;
    this.host = host;
    this.run =
        listener.hearsDeliveries() || !Planner.collectors(run.scenario()).isEmpty()
            ? run.with(RunPlan.Trait.LISTS_DELIVERIES)
            : run;
    this.listener = listener;
    log = new ArrayList<>(inputs);
    cellByUser = run.plan().topology().cellByUser();
    Timing time = run.scenario().time();
    clock =
        new WallClock(
            time.seconds(1),
            time.pace().orElse(Double.POSITIVE_INFINITY),
            Double.POSITIVE_INFINITY,
            System::nanoTime,
            warning -> {});
    position = new Conductor.Position(0, run.plan());
    attempt = restart();
    cellByUser = attempt.measurements.cellByUser();
    planSafety(0);
    startClock();
  }

  /** A batch run. */
  public static RunResult toEnd(Host host, PreparedRun prepared, Listener listener) {
    try (Run run = new Run(host, prepared, listener)) {
      run.advanceTo(Timing.MAX_SLOTS);
      return run.result();
    }
  }

  /** Its scenario has all the faults so far, and repeats the run with {@link #recording}. */
  public PreparedRun prepared() {
    return run;
  }

  /** The plan as the nodes have it now. */
  public RunPlan present() {
    return position.plan();
  }

  /** The first slot that has not been run. */
  public int slot() {
    return position.slot();
  }

  /** In the last slot that was run. */
  public int cellOf(int user) {
    return cellByUser.getInt(user);
  }

  public boolean isOver() {
    return slot() >= run.plan().maxSlots() || attempt.hasEnded(slot());
  }

  /** Makes the wall clock, and the pace, count from now. */
  public void startClock() {
    startNanos = System.nanoTime();
    clock.anchor(slot());
  }

  /** Takes an input for a slot that has not been run. */
  public void submit(Input input) {
    log.add(input);
    unsent.add(input);
  }

  /** Returns once every node has heard of it, if its slot has come. */
  public void amend(Amendment amendment) {
    run = amendment.run();
    if (amendment.input().slot() == 0) {
      // What a scenario starts with shapes more than a change does, such as what is cached
      // beforehand.
      close();
      last = null;
      basis = null;
      attempt = restart();
    } else {
      unsent.add(amendment.input());
      moveTo(slot());
    }
  }

  /** Has the run end at its next frame start. Any thread may call this. */
  public void stop() {
    stopping = true;
  }

  /** The slots before this one repeat an earlier run, and so keep no pace. */
  public void hurryUntil(int slot) {
    unpacedUntil = slot;
  }

  /** Runs the slots before {@code until}, or to the end, at the scenario's pace. */
  public void advanceTo(int until) {
    int goal = Math.min(until, run.plan().maxSlots());
    Timing time = run.scenario().time();
    if (slot() < unpacedUntil) {
      moveTo(Math.min(goal, unpacedUntil));
      clock.anchor(slot());
    }
    while (time.pace().isPresent() && slot() < goal && !isOver()) {
      moveTo(Math.min(goal, (slot() / time.stepSlots() + 1) * time.stepSlots()));
      clock.reached(slot());
      Failures.await(
          CompletableFuture.runAsync(
              () -> {},
              CompletableFuture.delayedExecutor(
                  (long) (clock.secondsUntil(slot()) * 1e9), TimeUnit.NANOSECONDS, Runnable::run)));
    }
    moveTo(goal);
  }

  /** The state now. Empty, with one warning, if a plug-in cannot save itself. */
  public Optional<Checkpoint> checkpoint() {
    if (!refusal.isEmpty()) {
      return Optional.empty();
    }
    long start = System.nanoTime();
    try {
      last =
          despiteLosses(
              () -> Checkpoint.take(attempt.stage, basis(), attempt.outlook, attempt.measures));
      planSafety(System.nanoTime() - start);
      return Optional.of(last);
    } catch (Unsaveable e) {
      refusal = String.valueOf(e.getMessage());
      listener.onWarning(
          "No checkpoint can be made, since "
              + refusal
              + ". This run is replayed from its seed where one is needed.");
      safetyDueNanos = Long.MAX_VALUE;
      return Optional.empty();
    }
  }

  /** An independent run at the same point, with the same inputs. */
  public Run fork(Listener other) {
    return new Run(host, run, log, other, slot() == 0 ? null : checkpoint().orElse(null), slot());
  }

  /** The nodes' answers, in any order. */
  public List<Snapshot> inspect(List<Message> questions) {
    return despiteLosses(() -> attempt.stage.inspect(questions));
  }

  public Snapshot.OfStation station(int cell) {
    return (Snapshot.OfStation) inspect(List.of(new StationMessage.Inspect(cell))).get(0);
  }

  /** The virtual plane of the CoMP cluster that a cell is in. */
  public Snapshot.OfServer server(int cell) {
    return (Snapshot.OfServer)
        inspect(List.of(new ServerMessage.Inspect(run.plan().topology().clusterOf(cell).id())))
            .get(0);
  }

  /** The objects that the server takes to be usable in a cell. */
  public List<Integer> believedCache(int cell) {
    return server(cell).usable().get(run.plan().topology().clusterOf(cell).seatOfCell(cell));
  }

  public ChunkCounts chunks() {
    return attempt.measurements.chunks();
  }

  /** Empty unless the users watch video. */
  public Optional<VideoWatch> video() {
    return attempt.video;
  }

  /** Of the run so far. */
  public RunResult result() {
    double wallSeconds = (double) (System.nanoTime() - startNanos) / 1e9;
    Census census = new Census(run.plan().topology(), this::inspect);
    List<Snapshot.Waiting> waiting =
        attempt.measurements.hasStranded() ? census.waiting() : List.of();
    IntStream cached = video().isPresent() ? census.cached() : IntStream.empty();
    return new RunResult(
        present().under(run.scenario()),
        attempt.measurements.summary(census.users(), waiting),
        video().map(watch -> watch.audience(cached)),
        slot() < run.recording().endSlot()
            && (slot() >= run.plan().maxSlots() || attempt.hasDrained(slot())),
        wallSeconds,
        run.scenario().time().pace().isPresent() ? clock.maxLagSeconds() : null,
        host.figures());
  }

  /** What a batch run needs, beside the scenario, to repeat the run so far. */
  public Recording recording() {
    return new Recording(
        log.stream().filter(input -> isOver() || input.slot() < slot()).toList(),
        run.plan().isServed(),
        isOver() ? run.recording().endSlot() : slot());
  }

  /** For a caller that writes the inputs down as it goes. They stay if a replay may need them. */
  public void forgetInputs() {
    if (!host.mayLoseJvms()) {
      log.clear();
    }
  }

  @Override
  public void close() {
    attempt.stage.stop().run();
  }

  private void moveTo(int until) {
    do {
      position =
          despiteLosses(
              () -> {
                List<Input> inputs = unsent;
                unsent = new ArrayList<>();
                return attempt.stage.advance(inputs, until);
              });
      if (attempt.pausesAt(slot())) {
        checkpoint();
      }
    } while (slot() < until && !isOver());
  }

  private void planSafety(long lastNanos) {
    safetyDueNanos =
        host.mayLoseJvms()
            ? System.nanoTime()
                + Math.max(host.affordableLoss().toNanos(), SAFETY_PARTS * lastNanos)
            : Long.MAX_VALUE;
  }

  private Basis basis() {
    basis = basis != null ? basis : Basis.of(run);
    return basis;
  }

  private <T> T despiteLosses(Supplier<T> call) {
    while (true) {
      try {
        return call.get();
      } catch (Stage.Lost lost) {
        attempt = restart();
      }
    }
  }

  /**
   * Starts from the last checkpoint, or else from the seed, and runs up to where the listener has
   * heard.
   */
  private Attempt restart() {
    while (true) {
      try {
        if (last != null && last.basis().watchful()) {
          run = run.with(RunPlan.Trait.WATCHFUL);
        }
        Attempt next = new Attempt();
        unsent = new ArrayList<>();
        try {
          position = next.stage.advance(last == null ? inputs() : restore(next, last), heardUntil);
          next.mayPause = true;
          return next;
        } catch (Unsaveable e) {
          next.stage.stop().run();
          last = null;
          listener.onWarning(
              "The checkpoint cannot be used, since "
                  + e.getMessage()
                  + ". Replaying from the seed.");
        }
      } catch (Stage.Lost again) {
        // The host fails the run once too few JVMs are left.
      }
    }
  }

  private List<Input> inputs() {
    return Stream.concat(run.amendments().stream(), log.stream()).toList();
  }

  /** Returns the inputs that the restored nodes have yet to hear. */
  private List<Input> restore(Attempt next, Checkpoint start) {
    basis().check(start);
    RunPlan then = start.restore(next.stage, next.outlook, next.measures).plan();
    List<Input> rest = new ArrayList<>();
    if (!then.scenario().faults().equals(run.scenario().faults())) {
      rest.add(Input.Amend.replacingFaults(start.slot(), run.scenario()));
    } else if (!basis().span().equals(start.basis().span())) {
      rest.add(Input.Amend.wakeUp(start.slot()));
    }
    rest.addAll(start.unheard(inputs()));
    return rest;
  }

  /** One set of actors, measured from its first slot. */
  private final class Attempt implements Conductor.Listener {
    private final Outlook outlook = new Outlook(run.opening());
    private final Optional<VideoWatch> video =
        outlook.plan().catalog().titles().map(titles -> new VideoWatch(outlook.plan()));
    private final Measurements measurements =
        RunCollectors.measure(
            outlook,
            listener.expectsConservation() ? InFlight.of(outlook) : reports -> OptionalLong.empty(),
            video,
            this::onFrame);
    private final Stage stage = host.open(run.with(outlook.now()), this);
    private final Object measures = List.of(measurements, video);
    private boolean isNew;
    private volatile boolean mayPause;

    @Override
    public void onStep(StepReports reports) {
      isNew = reports.step().until() > heardUntil;
      if (isNew) {
        heardUntil = reports.step().until();
        cellByUser = reports.cellByUser();
        listener.onStep(reports);
      }
      measurements.add(reports);
    }

    @Override
    public void onReplan(RunPlan plan) {
      outlook.update(plan);
    }

    @Override
    public boolean isOver(int slot) {
      return hasEnded(slot) || pausesAt(slot);
    }

    /**
     * A trace without a duration ends once all its requests are answered, and a saved run where it
     * was saved.
     */
    private boolean hasEnded(int slot) {
      return isStoppedAt(slot) || hasDrained(slot);
    }

    /** For a checkpoint, in case a JVM is lost. */
    private boolean pausesAt(int slot) {
      return mayPause
          && safetyDueNanos != Long.MAX_VALUE
          && System.nanoTime() > safetyDueNanos
          && slot > 0
          && run.scenario().time().startsFrame(slot);
    }

    @Override
    public boolean mayEndAt(int slot) {
      return isStoppedAt(slot) || isPastTrace(slot) || pausesAt(slot);
    }

    private boolean isStoppedAt(int slot) {
      return slot >= run.recording().endSlot()
          || (stopping
              && slot >= Math.max(1, heardUntil)
              && run.scenario().time().startsFrame(slot));
    }

    private boolean hasDrained(int slot) {
      return isPastTrace(slot) && measurements.chunks().inFlight() == 0;
    }

    private boolean isPastTrace(int slot) {
      return run.scenario().length().slots().isEmpty()
          && slot >= run.plan().requestSlots()
          && run.scenario().time().startsFrame(slot);
    }

    private void onFrame(FrameRow frame) {
      if (isNew) {
        listener.onFrame(frame);
      }
    }
  }
}
