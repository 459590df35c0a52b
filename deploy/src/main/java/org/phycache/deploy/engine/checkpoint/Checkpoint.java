package org.phycache.deploy.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Outlook;
import org.phycache.common.packet.Bytes;
import org.phycache.common.protocol.Keep;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.state.Unsaveable;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.engine.host.Stage;
import org.phycache.deploy.engine.host.Stashes;
import org.phycache.deploy.engine.input.Input;
import org.phycache.deploy.plan.PreparedRun;

/**
 * A run between two steps. It only saves time: the run's scenario and its inputs always give the
 * same again.
 *
 * @param basis all else that the states rest on
 * @param heard the amendments that the nodes had heard, in order
 * @param states the conductor's, and then each node's unless those are in a stash
 */
public record Checkpoint(int slot, Basis basis, List<Input.Amend> heard, List<Bytes> states) {
  /** The conductor's own part. */
  private record OfConductor(Node to, Bytes state) implements Keep {}

  /** {@code measures} are what the conductor's listener has gathered. Throws {@link Unsaveable}. */
  public static Checkpoint take(Stage stage, Basis basis, Outlook outlook, Object measures) {
    List<Node> nodes = NodeFactory.withState(outlook.plan()).toList();
    // The conductor does its own part while the nodes do theirs.
    Supplier<List<Snapshot>> answers =
        stage.ask(nodes.stream().map(node -> Keep.of(node, Bytes.EMPTY)).toList());
    Checkpoint own;
    try {
      own = ofConductor(stage, basis, outlook, measures);
    } finally {
      answers.get();
    }
    Map<Node, Bytes> states = states(answers.get());
    nodes.forEach(node -> own.states.add(requireNonNull(states.get(node))));
    return own;
  }

  /** Without the nodes' states. */
  public static Checkpoint ofConductor(Stage stage, Basis basis, Outlook outlook, Object measures) {
    List<Input.Amend> heard = new ArrayList<>();
    List<Snapshot> own = new ArrayList<>();
    int slot =
        stage
            .withClock(
                (clock, amendments) -> {
                  heard.addAll(amendments);
                  own.add(
                      new OfConductor(Node.CONDUCTOR, Bytes.EMPTY)
                          .applyTo(outlook, clock, measures));
                })
            .slot();
    return new Checkpoint(slot, basis, heard, new ArrayList<>(states(own).values()));
  }

  /**
   * Brings actors that have not run yet to this point. After {@link Unsaveable}, they are of no
   * more use.
   */
  public Conductor.Position restore(
      Stage stage, Outlook outlook, Object measures, Stashes.@Nullable Stash stash) {
    stage.rehearse(heard);
    List<Node> nodes = NodeFactory.withState(outlook.plan()).toList();
    Supplier<List<Snapshot>> answers;
    if (stash == null) {
      answers =
          stage.ask(
              IntStream.range(0, nodes.size())
                  .mapToObj(place -> Keep.of(nodes.get(place), states.get(place + 1)))
                  .toList());
    } else {
      answers = stage.expect(nodes.size());
      stage.stashes().orElseThrow().recall(stash);
    }
    List<Snapshot> all = new ArrayList<>();
    Conductor.Position position =
        stage.withClock(
            (clock, amendments) ->
                all.add(
                    new OfConductor(Node.CONDUCTOR, states.get(0))
                        .applyTo(outlook, clock, measures)));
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
    List<Snapshot.Kept> all = answers.stream().map(Snapshot.Kept.class::cast).toList();
    all.stream()
        .map(Snapshot.Kept::refusal)
        .filter(refusal -> !refusal.isEmpty())
        .sorted()
        .findFirst()
        .ifPresent(
            refusal -> {
              throw new Unsaveable(refusal);
            });
    return all.stream().collect(Collectors.toMap(Snapshot.Kept::node, Snapshot.Kept::state));
  }
}
