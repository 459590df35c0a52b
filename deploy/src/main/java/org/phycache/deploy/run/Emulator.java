package org.phycache.deploy.run;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.SpawnProtocol;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.phycache.common.metrics.FrameRow;
import org.phycache.server.radio.FadingRates;
import org.phycache.server.radio.Radio;
import org.phycache.server.radio.RateSource;
import org.slf4j.LoggerFactory;

/** An actor system in this JVM that runs scenarios, one after another or several at once. */
public final class Emulator implements Runner {
  private final int threads;
  private final Duration timeout;
  private final ActorSystem<SpawnProtocol.Command> system;

  public Emulator(int threads) {
    this(threads, RunMonitor.DEFAULT_TIMEOUT);
  }

  public Emulator(int threads, Duration timeout) {
    this(threads, timeout, ConfigFactory.empty());
  }

  /** With some of Akka's settings replaced. */
  public Emulator(int threads, Duration timeout, Config overrides) {
    this.threads = threads;
    this.timeout = timeout;
    system = ActorSystem.create(SpawnProtocol.create(), "phycache", config(overrides, threads));
  }

  /** Akka's settings, under {@code overrides}, for a JVM whose actors share {@code threads}. */
  public static Config config(Config overrides, int threads) {
    // SLF4J prints a warning if two of Akka's threads race to initialise it.
    LoggerFactory.getILoggerFactory();
    return ConfigFactory.load(
        overrides
            .withFallback(ConfigFactory.parseMap(Map.of("phycache.threads", threads)))
            .withFallback(ConfigFactory.parseResources(Emulator.class, "akka.conf")));
  }

  @Override
  public RunResult run(PreparedRun run, Consumer<FrameRow> frames) {
    return run(run, frames, () -> new FadingRates(run.plan()));
  }

  /** Runs with channel workers that get their rates from {@code rates}. */
  public RunResult run(PreparedRun run, Consumer<FrameRow> frames, Supplier<RateSource> rates) {
    RunMonitor monitor = new RunMonitor(run, frames, timeout);
    RunMonitor.Attempt attempt = monitor.attempt();
    try (LocalRun actors = open(run, Radio.of(run.plan(), rates), attempt)) {
      attempt.start();
      actors.advanceTo(run.plan().maxSlots());
      return monitor.result(attempt.summary(), ClusterFigures.ONE_JVM);
    }
  }

  LocalRun open(PreparedRun run, Radio radio, Conductor.Listener listener) {
    return open(
        run, new NodeFactory(run.plan(), threads, radio, NodeFactory.Wiretap.NONE), listener);
  }

  /** Starts a run's actors, before its first slot. */
  public LocalRun open(PreparedRun run, NodeFactory factory, Conductor.Listener listener) {
    return new LocalRun(
        parent ->
            system.tell(
                new SpawnProtocol.Spawn<>(parent, "run", Props.empty(), system.ignoreRef())),
        run,
        factory,
        timeout,
        listener);
  }

  @Override
  public void close() {
    system.terminate();
  }
}
