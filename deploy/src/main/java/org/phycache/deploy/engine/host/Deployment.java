package org.phycache.deploy.engine.host;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Snapshot;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.input.Input;

/**
 * A run's actors, as the thread that calls them sees them. When any of them stops, the run has
 * failed.
 *
 * @param failure completes exceptionally once the actors have stopped by themselves
 * @param stashes empty where all nodes live in this JVM
 */
public record Deployment(
    ActorRef<Conductor.Command> conductor,
    CompletableFuture<?> failure,
    Runnable stop,
    Optional<Stashes> stashes) {
  /** A JVM is gone, and the run can be repeated on the others. */
  public static final class Lost extends RuntimeException {}

  public Conductor.Position advance(List<Input> inputs, int until) {
    CompletableFuture<Conductor.Position> reached = new CompletableFuture<>();
    conductor.tell(new Conductor.Advance(inputs, until, reached));
    return await(reached, failure);
  }

  public List<Snapshot> inspect(List<Message> questions) {
    return ask(questions).get();
  }

  /** Sends the questions now. The result waits for their answers. */
  public Supplier<List<Snapshot>> ask(List<Message> questions) {
    return await(questions, questions.size());
  }

  /**
   * The same, for so many answers to questions that are put in another way, once this has returned.
   */
  public Supplier<List<Snapshot>> expect(int answers) {
    return await(List.of(), answers);
  }

  private Supplier<List<Snapshot>> await(List<Message> questions, int expected) {
    CompletableFuture<List<Snapshot>> answers = new CompletableFuture<>();
    conductor.tell(new Conductor.Inspect(questions, expected, answers));
    return () -> await(answers, failure);
  }

  /** Tells nodes that have not run yet of amendments, whatever their slots. */
  public void rehearse(List<Input.Amend> amendments) {
    CompletableFuture<Conductor.Position> reached = new CompletableFuture<>();
    conductor.tell(new Conductor.Rehearse(amendments, reached));
    await(reached, failure);
  }

  public Conductor.Position withClock(BiConsumer<Object, List<Input.Amend>> task) {
    CompletableFuture<Conductor.Position> done = new CompletableFuture<>();
    conductor.tell(new Conductor.WithClock(task, done));
    return await(done, failure);
  }

  public static <T> T await(CompletableFuture<T> answer, CompletableFuture<?> failure) {
    Failures.await(CompletableFuture.anyOf(answer, failure));
    return answer.join();
  }
}
