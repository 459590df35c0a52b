package org.phycache.deploy.run;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.phycache.common.network.Topology;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StationMessage;
import org.phycache.error.RunFailed;

/**
 * A run whose actors are all in this JVM, as its caller sees it. It can pause between any two
 * slots, and look inside the nodes. When any actor stops, the run has failed.
 */
public final class LocalRun implements AutoCloseable {
  /** Stops the actors. */
  public record Stop() {}

  private record Actors(ActorRef<Stop> parent, ActorRef<Conductor.Command> conductor) {}

  private final CompletableFuture<Void> failure = new CompletableFuture<>();
  private final Actors actors;
  private final Topology topology;
  private int slot;

  /** {@code spawner} starts the parent of all the actors. */
  public LocalRun(
      Consumer<Behavior<Stop>> spawner,
      PreparedRun run,
      NodeFactory factory,
      Duration timeout,
      Conductor.Listener listener) {
    topology = run.plan().topology();
    CompletableFuture<Actors> started = new CompletableFuture<>();
    spawner.accept(
        Behaviors.setup(
            context -> {
              Directory directory = new Directory();
              factory.start(context::spawn, factory.nodes(), directory);
              ActorRef<Conductor.Command> conductor =
                  context.spawn(
                      Conductor.create(run, factory.workers(), timeout, listener, directory),
                      "conductor");
              context.getChildren().forEach(context::watch);
              started.complete(new Actors(context.getSelf(), conductor));
              return parent();
            }));
    actors = await(started);
  }

  /** The first slot that has not been run. */
  public int slot() {
    return slot;
  }

  /** Runs the slots before {@code until}, unless the listener says sooner that the run is over. */
  public void advanceTo(int until) {
    CompletableFuture<Integer> reached = new CompletableFuture<>();
    actors.conductor().tell(new Conductor.Advance(until, reached));
    slot = await(reached);
  }

  public Snapshot.OfStation station(int cell) {
    return inspect(new StationMessage.Inspect(cell), Snapshot.OfStation.class);
  }

  /** The virtual plane of the CoMP cluster that a cell is in. */
  public Snapshot.OfServer server(int cell) {
    return inspect(
        new ServerMessage.Inspect(topology.clusterOf(cell).id()), Snapshot.OfServer.class);
  }

  /** The objects that the server takes to be usable in a cell. */
  public List<Integer> believedCache(int cell) {
    return server(cell).usable().get(topology.clusterOf(cell).seatOfCell(cell));
  }

  /** The nodes' answers, in any order. */
  List<Snapshot> inspect(List<Message> questions) {
    CompletableFuture<List<Snapshot>> answers = new CompletableFuture<>();
    actors.conductor().tell(new Conductor.Inspect(questions, answers));
    return await(answers);
  }

  @Override
  public void close() {
    actors.parent().tell(new Stop());
  }

  private Behavior<Stop> parent() {
    return Behaviors.receive(Stop.class)
        .onAnyMessage(stop -> Behaviors.stopped())
        .onSignal(Terminated.class, stopped -> fail(Failures.of(stopped)))
        .onSignal(
            PostStop.class, signal -> fail(new RunFailed("The run's actors have been stopped.")))
        .build();
  }

  private Behavior<Stop> fail(RunFailed cause) {
    failure.completeExceptionally(cause);
    return Behaviors.stopped();
  }

  private <T extends Snapshot> T inspect(Message question, Class<T> type) {
    return type.cast(inspect(List.of(question)).get(0));
  }

  private <T> T await(CompletableFuture<T> answer) {
    Failures.await(CompletableFuture.anyOf(answer, failure));
    return answer.join();
  }
}
