package org.phycache.deploy.engine.host;

import akka.actor.typed.ActorRef;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.phycache.common.protocol.Message;
import org.phycache.common.protocol.Snapshot;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.input.Input;

/**
 * A run's actors, as the thread that calls them sees them. When any of them stops, the run has
 * failed.
 *
 * @param failure completes exceptionally once the actors have stopped by themselves
 */
public record Stage(
    ActorRef<Conductor.Command> conductor, CompletableFuture<?> failure, Runnable stop) {
  /** A JVM is gone, and the run can be repeated on the others. */
  public static final class Lost extends RuntimeException {}

  public Conductor.Position advance(List<Input> inputs, int until) {
    CompletableFuture<Conductor.Position> reached = new CompletableFuture<>();
    conductor.tell(new Conductor.Advance(inputs, until, reached));
    return await(reached, failure);
  }

  public List<Snapshot> inspect(List<Message> questions) {
    CompletableFuture<List<Snapshot>> answers = new CompletableFuture<>();
    conductor.tell(new Conductor.Inspect(questions, answers));
    return await(answers, failure);
  }

  public static <T> T await(CompletableFuture<T> answer, CompletableFuture<?> failure) {
    Failures.await(CompletableFuture.anyOf(answer, failure));
    return answer.join();
  }
}
