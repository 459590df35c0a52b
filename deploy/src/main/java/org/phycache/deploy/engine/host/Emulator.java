package org.phycache.deploy.engine.host;

import akka.actor.typed.ActorSystem;
import akka.actor.typed.Props;
import akka.actor.typed.SpawnProtocol;
import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.phycache.common.config.RunPlan;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.server.radio.Radio;
import org.slf4j.LoggerFactory;

/** An actor system in this JVM that runs scenarios, one after another or several at once. */
public final class Emulator implements Host {
  static {
    // SLF4J prints a warning if two threads race to initialise it.
    LoggerFactory.getILoggerFactory();
  }

  /** Akka would start its serializers and its streams, which only a cluster needs. */
  private static final Config LOCAL =
      ConfigFactory.parseMap(Map.of("akka.library-extensions", List.of()));

  private final int threads;
  private final Duration timeout;
  private final ActorSystem<SpawnProtocol.Command> system;

  public Emulator(int threads) {
    this(threads, DEFAULT_TIMEOUT);
  }

  public Emulator(int threads, Duration timeout) {
    this(threads, timeout, ConfigFactory.empty());
  }

  /** With some of Akka's settings replaced. */
  public Emulator(int threads, Duration timeout, Config overrides) {
    this.threads = threads;
    this.timeout = timeout;
    system =
        ActorSystem.create(
            SpawnProtocol.create(), "phycache", config(overrides.withFallback(LOCAL), threads));
  }

  /**
   * Loads Akka's classes on another thread, while the caller reads its input. That system then
   * idles, which costs less than stopping it.
   */
  public static void preload() {
    Thread loader = new Thread(() -> new Emulator(1), "preload");
    loader.setDaemon(true);
    loader.start();
  }

  /** Akka's settings, under {@code overrides}, for a JVM whose actors share {@code threads}. */
  public static Config config(Config overrides, int threads) {

    return ConfigFactory.load(
        overrides
            .withFallback(ConfigFactory.parseMap(Map.of("phycache.threads", threads)))
            .withFallback(ConfigFactory.parseResources(Emulator.class, "akka.conf")));
  }

  @Override
  public Deployment open(PreparedRun run, Conductor.Listener listener) {
    return with(Radio::of, NodeFactory.Wiretap.NONE).open(run, listener);
  }

  /** A host in the same actor system, with another radio or a tap. */
  public Host with(Function<RunPlan, Radio> radio, NodeFactory.Wiretap tap) {
    return new LocalHost(
        parent ->
            system.tell(
                new SpawnProtocol.Spawn<>(parent, "run", Props.empty(), system.ignoreRef())),
        plan -> new NodeFactory(plan, threads, radio.apply(plan), tap),
        timeout);
  }

  @Override
  public void close() {
    system.terminate();
  }
}
