package org.phycache.deploy.engine.host;

import akka.actor.typed.ChildFailed;
import akka.actor.typed.Terminated;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;

/** Puts the death of an actor into words for the user. */
public final class Failures {
  private Failures() {}

  public static RunFailed of(Terminated stopped) {
    String name = stopped.getRef().path().name();
    if (!(stopped instanceof ChildFailed failed)) {
      return new RunFailed("The actor " + name + " stopped before the run was over.");
    }
    for (Throwable cause = failed.getCause(); cause != null; cause = cause.getCause()) {
      if (cause instanceof RunFailed explained) {
        return explained;
      }
      if (cause instanceof BadInput refusal) {
        return new RunFailed(String.valueOf(refusal.getMessage()));
      }
    }
    return new RunFailed("The actor " + name + " failed: " + failed.getCause(), failed.getCause());
  }

  /** Waits for a result, and rethrows what prevented it. */
  public static <T> T await(CompletableFuture<T> result) {
    try {
      return result.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new RunFailed("The run was interrupted.");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new CompletionException(e.getCause());
    }
  }
}
