package org.phycache.deploy.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.PlanView;
import org.phycache.common.packet.Bytes;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StateOrder;
import org.phycache.common.state.Unsaveable;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.host.Deployment;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.engine.host.Stashes;
import org.phycache.deploy.engine.input.Input;
import org.phycache.deploy.plan.PreparedRun;

/**
 * A run between two steps. It only saves time: the run's scenario and its inputs always give the
 * same again.
 *
 * @param provenance all else that the states rest on
 * @param heard the amendments that the nodes had heard, in order
 * @param states the conductor's, and then each node's unless those are in a stash
 */
public record Checkpoint(
    int slot, Provenance provenance, List<Input.Amend> heard, List<Bytes> states) {
  /** The conductor's own part. */
  private record OfConductor(Node to, Bytes state) implements StateOrder {}

  /** {@code measures} are what the conductor's listener has gathered. Throws {@link Unsaveable}. */
  public static Checkpoint take(
      Deployment deployment, Provenance provenance, PlanView planView, Object measures) {
    List<Node> nodes = NodeFactory.withState(planView.plan()).toList();
    Map<Node, Bytes> states =
        states(
            deployment.inspect(
                nodes.stream().map(node -> StateOrder.of(node, Bytes.EMPTY)).toList()));
    Checkpoint own = ofConductor(deployment, provenance, planView, measures);
    nodes.forEach(node -> own.states.add(requireNonNull(states.get(node))));
    return own;
  }

  /** Without the nodes' states. */
  public static Checkpoint ofConductor(
      Deployment deployment, Provenance provenance, PlanView planView, Object measures) {
    List<Input.Amend> heard = new ArrayList<>();
    List<Snapshot> own = new ArrayList<>();
    int slot =
        deployment
            .withClock(
                (clock, amendments) -> {
                  heard.addAll(amendments);
                  own.add(
                      new OfConductor(Node.CONDUCTOR, Bytes.EMPTY)
                          .applyTo(planView, clock, measures));
                })
            .slot();
    return new Checkpoint(slot, provenance, heard, new ArrayList<>(states(own).values()));
  }

  /**
   * Brings actors that have not run yet to this point. After {@link Unsaveable}, they are of no
   * more use.
   */
  public Conductor.Position restore(
      Deployment deployment, PlanView planView, Object measures, Stashes.@Nullable Stash stash) {
    deployment.rehearse(heard);
    List<Node> nodes = NodeFactory.withState(planView.plan()).toList();
    Supplier<List<Snapshot>> answers;
    if (stash == null) {
      answers =
          deployment.ask(
              IntStream.range(0, nodes.size())
                  .mapToObj(place -> StateOrder.of(nodes.get(place), states.get(place + 1)))
                  .toList());
    } else {
      answers = deployment.expect(nodes.size());
      deployment.stashes().orElseThrow().recall(stash);
    }
    List<Snapshot> all = new ArrayList<>();
    Conductor.Position position =
        deployment.withClock(
            (clock, amendments) ->
                all.add(
                    new OfConductor(Node.CONDUCTOR, states.get(0))
                        .applyTo(planView, clock, measures)));
    all.addAll(answers.get());
    states(all);
    return position;
  }

  /** Those that are still due. An amendment in this very slot may have been heard, or not. */
  public List<Input> unheard(List<Input> inputs) {
    List<Input.Amend> known = new ArrayList<>(heard);
    List<Input> due = new ArrayList<>();
    for (Input input : inputs) {
      if (input.slot() >= slot
          && !(input instanceof Input.Amend amendment
              && known.stream()
                  .filter(amendment::isLike)
                  .findFirst()
                  .map(known::remove)
                  .orElse(false))) {
        due.add(input);
      }
    }
    return due;
  }

  /** Whether the nodes had heard of a change in this very slot that {@code run} does not have. */
  public boolean isAheadOf(PreparedRun run) {
    return heard.stream()
        .anyMatch(
            own ->
                own.slot() == slot
                    && !own.keys().isEmpty()
                    && !own.keys().startsWith("faults")
                    && run.amendments().stream()
                        .noneMatch(
                            input -> input instanceof Input.Amend other && other.isLike(own)));
  }

  /** Throws {@link Unsaveable} if any node has refused. */
  private static Map<Node, Bytes> states(List<Snapshot> answers) {
    List<Snapshot.Saved> all = answers.stream().map(Snapshot.Saved.class::cast).toList();
    all.stream()
        .map(Snapshot.Saved::refusal)
        .filter(refusal -> !refusal.isEmpty())
        .sorted()
        .findFirst()
        .ifPresent(
            refusal -> {
              throw new Unsaveable(refusal);
            });
    return all.stream().collect(Collectors.toMap(Snapshot.Saved::node, Snapshot.Saved::state));
  }
}
