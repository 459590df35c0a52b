package org.phycache.deploy.engine.input;

import java.util.List;
import java.util.function.Function;
import org.phycache.common.config.FaultKind;
import org.phycache.common.config.Foresight;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Admission;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Setting;
import org.phycache.model.Request;

/** Something that reaches a run from outside, in one slot. It is logged, and so can be replayed. */
public sealed interface Input {
  int slot();

  /** A request, beside the user's own workload. */
  record Ask(int user, Request request) implements Input {
    @Override
    public int slot() {
      return request.slot();
    }
  }

  /** A caller's placement, at a frame start. */
  record Place(int slot, Admission admission) implements Input {}

  /**
   * Amends the plan for every node.
   *
   * @param keys HOCON to lay over the scenario, such as a fault's keys
   * @param foresight none, unless a policy needs more of it than the plan had
   * @param files those that real clients have begun to ask for
   */
  record Amend(int slot, String keys, Foresight foresight, List<ServedFile> files)
      implements Input {
    public Amend(int slot, List<ServedFile> files) {
      this(slot, "", Foresight.NONE, files);
    }

    public static Amend of(int slot, List<Setting> keys, Foresight foresight) {
      return new Amend(slot, ScenarioText.render(keys), foresight, List.of());
    }

    /** Gives the nodes this scenario's faults in place of those that they have. */
    public static Amend replacingFaults(int slot, Scenario scenario) {
      return new Amend(
          slot,
          "faults = []\n" + ScenarioText.render(scenario.settings().under("faults")),
          Foresight.NONE,
          List.of());
    }

    /** Changes nothing. It rouses the users that had nothing more to say. */
    public static Amend wakeUp(int slot) {
      return new Amend(slot, List.of());
    }

    /** Whether it says the same, apart from the foresight that comes with it. */
    public boolean isLike(Amend other) {
      return slot == other.slot && keys.equals(other.keys) && files.equals(other.files);
    }

    /**
     * Whether the users must hear of it. Most faults and changes are only the network's concern,
     * but a crashed station's users must know that it does not hear them.
     */
    public boolean concernsUsers(RunPlan before, RunPlan after) {
      Function<RunPlan, List<Object>> ofUsers =
          plan ->
              List.of(
                  plan.recovers(),
                  plan.scenario().setting(Keys.WORKLOAD_RATE),
                  plan.scenario().faults().stream()
                      .filter(
                          fault ->
                              fault.kind() == FaultKind.USER_CRASH
                                  || fault.kind() == FaultKind.BS_CRASH)
                      .toList());
      return keys.isEmpty() || !ofUsers.apply(before).equals(ofUsers.apply(after));
    }

    public RunPlan applyTo(RunPlan plan) {
      RunPlan amended =
          keys.isEmpty()
              ? plan
              : plan.under(Scenario.of(plan.scenario().settings().withText(keys, "input")));
      amended = foresight.equals(Foresight.NONE) ? amended : amended.with(foresight);
      return plan.catalog().files() instanceof FileShelf shelf
          ? amended.serving(shelf.plus(files))
          : amended;
    }
  }
}
