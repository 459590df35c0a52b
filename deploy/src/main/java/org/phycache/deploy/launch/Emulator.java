package org.phycache.deploy.launch;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Behavior;
import akka.actor.typed.Props;
import akka.actor.typed.SpawnProtocol;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.phycache.common.error.RunFailed;
import org.phycache.common.metrics.FrameRow;
import org.slf4j.LoggerFactory;

/** An actor system in this JVM that runs scenarios, one after another or several at once. */
public final class Emulator implements AutoCloseable {
  private final int threads;
  private final ActorSystem<SpawnProtocol.Command> system;
  private final Set<CompletableFuture<RunResult>> running = ConcurrentHashMap.newKeySet();

  public Emulator(int threads) {
    this.threads = threads;
    system = ActorSystem.create(SpawnProtocol.create(), "phycache", config(threads));
    // Akka takes a fatal error, which in practice is a full heap, by ending the whole system.
    RunFailed died = new RunFailed("The JVM ran out of memory. Give it more: JAVA_OPTS=-Xmx4g.");
    system
        .getWhenTerminated()
        .thenRun(() -> running.forEach(run -> run.completeExceptionally(died)));
  }

  /** Akka's settings for a JVM whose actors share {@code threads} threads. */
  public static Config config(int threads) {
    // SLF4J prints a warning if two of Akka's threads race to initialise it.
    LoggerFactory.getILoggerFactory();
    return ConfigFactory.load(
        ConfigFactory.parseMap(Map.of("phycache.threads", threads))
            .withFallback(ConfigFactory.parseResources(Emulator.class, "akka.conf")));
  }

  /** Runs to the end. {@code frames} hears of each frame, on one of the actors' threads. */
  public RunResult run(PreparedRun run, Consumer<FrameRow> frames) {
    CompletableFuture<RunResult> result = new CompletableFuture<>();
    running.add(result);
    try {
      Behavior<Void> parent = LocalRun.create(run, threads, frames, result);
      system.tell(new SpawnProtocol.Spawn<>(parent, "run", Props.empty(), system.ignoreRef()));
      return Failures.await(result);
    } finally {
      running.removeIf(CompletableFuture::isDone);
    }
  }

  @Override
  public void close() {
    system.terminate();
  }
}
