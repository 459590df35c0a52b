package org.phycache.deploy.engine.checkpoint;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.config.Outlook;
import org.phycache.common.packet.Bytes;
import org.phycache.common.protocol.Keep;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.state.Unsaveable;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.engine.host.Stage;
import org.phycache.deploy.engine.input.Input;
import org.phycache.deploy.plan.PreparedRun;

/**
 * A run between two steps. It only saves time: the run's scenario and its inputs always give the
 * same again.
 *
 * @param basis all else that the states rest on
 * @param heard the amendments that the nodes had heard, in order
 * @param states the conductor's, and then each node's
 */
public record Checkpoint(int slot, Basis basis, List<Input.Amend> heard, List<Bytes> states) {
  /** The conductor's own part. */
  private record OfConductor(Node to, Bytes state) implements Keep {}

  /** {@code measures} are what the conductor's listener has gathered. Throws {@link Unsaveable}. */
  public static Checkpoint take(Stage stage, Basis basis, Outlook outlook, Object measures) {
    List<Input.Amend> heard = new ArrayList<>();
    List<Bytes> states = new ArrayList<>();
    int slot = keep(stage, outlook, measures, place -> Bytes.EMPTY, states, heard).slot();
    return new Checkpoint(slot, basis, heard, states);
  }

  /**
   * Brings actors that have not run yet to this point. After {@link Unsaveable}, they are of no
   * more use.
   */
  public Conductor.Position restore(Stage stage, Outlook outlook, Object measures) {
    stage.rehearse(heard);
    return keep(stage, outlook, measures, states::get, new ArrayList<>(), new ArrayList<>());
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

  private static Conductor.Position keep(
      Stage stage,
      Outlook outlook,
      Object measures,
      IntFunction<Bytes> given,
      List<Bytes> states,
      List<Input.Amend> heard) {
    List<Node> nodes = NodeFactory.withState(outlook.plan()).toList();
    Map<Node, Snapshot.Kept> answers = new HashMap<>();
    // The conductor does its own part while the nodes do theirs.
    Supplier<List<Snapshot>> ofNodes =
        stage.ask(
            IntStream.range(0, nodes.size())
                .mapToObj(place -> Keep.of(nodes.get(place), given.apply(place + 1)))
                .toList());
    Conductor.Position position =
        stage.withClock(
            (clock, amendments) -> {
              heard.addAll(amendments);
              answers.put(
                  Node.CONDUCTOR,
                  new OfConductor(Node.CONDUCTOR, given.apply(0))
                      .applyTo(outlook, clock, measures));
            });
    ofNodes.get().stream()
        .map(Snapshot.Kept.class::cast)
        .forEach(kept -> answers.put(kept.node(), kept));
    Stream.concat(Stream.of(Node.CONDUCTOR), nodes.stream())
        .map(node -> requireNonNull(answers.get(node)))
        .forEach(
            kept -> {
              if (!kept.refusal().isEmpty()) {
                throw new Unsaveable(kept.refusal());
              }
              states.add(kept.state());
            });
    return position;
  }
}
