package org.phycache.deploy.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.packet.Admission;
import org.phycache.common.protocol.StationMessage;
import org.phycache.error.BadInput;
import org.phycache.model.Observation;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.placement.Placements;

/** A run that a caller steps, looks at and acts on. The scenario kit and every live run are one. */
public final class DrivenRun implements AutoCloseable {
  private final PreparedRun run;
  private final Conductor.Listener listener;
  private final boolean external;
  private final ControlConfig control;
  private final StepTally tally;
  private final Observer observer;
  private final LocalRun actors;
  private @Nullable Observation seen;

  /** {@code starter} starts the actors, with the listener that it is given. */
  public DrivenRun(
      PreparedRun run,
      Conductor.Listener listener,
      Function<Conductor.Listener, LocalRun> starter) {
    this.run = run;
    this.listener = listener;
    external = Placements.isExternal(run.scenario());
    control = ControlConfig.read(run.scenario());
    tally = new StepTally(run.plan());
    observer = new Observer(run.plan());
    actors = starter.apply(new Tallying());
  }

  public LocalRun actors() {
    return actors;
  }

  /** The first slot that has not been run. */
  public int slot() {
    return actors.slot();
  }

  public int cellOf(int user) {
    return tally.cellOf(user);
  }

  public boolean isOver() {
    return slot() >= run.plan().maxSlots() || listener.isOver(slot());
  }

  /** Runs the slots before {@code until}, or to the end, as one step of the caller's. */
  public void advanceTo(int until) {
    seen = null;
    tally.restart();
    actors.advanceTo(Math.min(until, run.plan().maxSlots()));
  }

  public Observation observe() {
    if (!run.scenario().time().startsFrame(slot()) && !isOver()) {
      throw new BadInput(
          "slot " + slot(), "placement is decided at frame starts only", "Advance to one.");
    }
    seen = seen != null ? seen : observer.observe(actors, tally, isOver());
    return seen;
  }

  /** Adds to what the coming step does. If anything is refused, nothing is added. */
  public void act(Actions.Turn turn) {
    for (StationMessage.Scripted each : turn.requests()) {
      checkRange("request", "user", each.user(), run.plan().topology().users());
      checkObject("request", each.request().object());
    }
    if (!turn.admissions().isEmpty() && !external) {
      throw new BadInput(
          "place",
          "the policy " + control.placement().text() + " places in this run",
          "Set control.placement = external.");
    }
    for (Admission each : turn.admissions()) {
      checkRange("place", "cell", each.cell(), run.plan().topology().cells());
      checkObject("place", each.object());
    }
    checkPlacements(turn.admissions());
    run.actions().add(slot(), turn);
  }

  /** Whether {@code more} fit after those that were taken for this frame. */
  void checkPlacements(List<Admission> more) {
    Map<Integer, CacheDraft> drafts = new HashMap<>();
    for (List<Admission> admissions :
        external
            ? List.of(run.actions().at(slot()).admissions(), more)
            : List.<List<Admission>>of()) {
      for (Admission each : admissions) {
        drafts
            .computeIfAbsent(
                each.cell(),
                cell -> new CacheDraft(observe().cells().get(cell), run.plan().catalog(), control))
            .apply(each);
      }
    }
  }

  @Override
  public void close() {
    actors.close();
  }

  /** Where popularity moves, users also ask for objects past the library's end. */
  private void checkObject(String place, int object) {
    checkRange(place, "object", object, Math.max(run.objects(), tally.highestObject() + 1L));
  }

  private static void checkRange(String place, String what, int number, long count) {
    if (number < 0 || number >= count) {
      throw new BadInput(
          place, "there is no " + what + " " + number, "Give 0 to " + (count - 1) + ".");
    }
  }

  private final class Tallying implements Conductor.Listener {
    @Override
    public void onStep(StepReports reports) {
      tally.add(reports);
      listener.onStep(reports);
    }

    @Override
    public boolean isOver(int slot) {
      return listener.isOver(slot);
    }

    @Override
    public boolean mayEndAt(int slot) {
      return listener.mayEndAt(slot);
    }

    @Override
    public double secondsUntilDue(int slot) {
      return listener.secondsUntilDue(slot);
    }
  }
}
