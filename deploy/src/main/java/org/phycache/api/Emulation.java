package org.phycache.api;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.engine.Run;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.input.log.TraceReader;
import org.phycache.deploy.live.Session;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.results.RunReport;
import org.phycache.deploy.results.folder.RunFiles;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;

/**
 * A scenario to run in this JVM. It is immutable, so one can be the base of many, on any thread.
 *
 * <pre>{@code
 * Emulation base = Emulation.defaults().set("duration", "200 s");
 * Result lfu = base.set("scheme", "lfu").run();
 * double seconds = lfu.delay().orElseThrow().mean();
 * }</pre>
 *
 * <p>Keys and results are those of {@code phycache run}. Plug-ins are found on the class path.
 */
public final class Emulation {
  private static final int MAX_THREADS = 256;

  private final Settings settings;
  private final int threads;

  private Emulation(Settings settings, int threads) {
    this.settings = settings;
    this.threads = threads;
  }

  /** The paper's 7-cell network. */
  public static Emulation defaults() {
    return new Emulation(
        Settings.defaults(), Math.min(MAX_THREADS, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * The defaults, overlaid with a scenario file.
   *
   * @throws BadInput if the file cannot be read, or is not HOCON
   */
  public static Emulation of(Path file) {
    return new Emulation(ScenarioReader.settings(file), defaults().threads);
  }

  /** With one key changed, as {@code --set} does. Keys and values are checked when it runs. */
  public Emulation set(String key, String value) {
    return new Emulation(settings.withValue(key, value, "set()"), threads);
  }

  /** With any keys changed, given as HOCON. */
  public Emulation set(String hocon) {
    return new Emulation(settings.withText(hocon, "set()", ScenarioReader::text), threads);
  }

  /** Replaying the requests in a trace: a file, a folder or a glob. */
  public Emulation trace(Path file) {
    return new Emulation(settings.withTrace(List.of(file), "trace()"), threads);
  }

  /** On this many threads, instead of one per core. The result does not depend on it. */
  public Emulation threads(int count) {
    if (count < 1 || count > MAX_THREADS) {
      throw new BadInput(
          "threads()", count + " is out of range", "Give a number from 1 to " + MAX_THREADS + ".");
    }
    return new Emulation(settings, count);
  }

  /**
   * Runs to the end, and writes nothing.
   *
   * @throws BadInput before the first slot, if the scenario or its trace cannot be used
   * @throws RunFailed if the run cannot finish, or if the calling thread is interrupted
   */
  public Result run() {
    PreparedRun run = Planner.prepare(ScenarioReader.scenario(settings));
    return new Result(emulate(run, frame -> {}), run.warnings());
  }

  /**
   * Like {@link #run}, and writes the files of {@code --out}.
   *
   * @throws BadInput also if the folder holds results already
   */
  public Result runInto(Path folder) {
    PreparedRun run = Planner.prepare(ScenarioReader.scenario(settings));
    List<String> warnings = new ArrayList<>(run.warnings());
    try (RunFiles files =
        new RunFiles(folder, false, run.plan(), RunReport.publishedIn(folder, warnings::add))) {
      RunResult result = emulate(run, files);
      files.publish(result, run.recording());
      return new Result(result, warnings);
    }
  }

  /**
   * Starts the run, and leaves its clock to the caller, who must close it.
   *
   * @throws BadInput if the scenario or its trace cannot be used
   */
  public LiveRun open() {
    PreparedRun run = Planner.prepareToDrive(ScenarioReader.scenario(settings), TraceReader::read);
    return new LiveRun(startApart(), (emulator, warnings) -> new Session(emulator, run, warnings));
  }

  private RunResult emulate(PreparedRun run, Run.Listener listener) {
    try (Emulator emulator = startApart()) {
      return Run.toEnd(emulator, run, listener);
    }
  }

  /**
   * Akka's start does not survive an interrupt, so it gets a thread that the caller cannot reach.
   */
  Emulator startApart() {
    return CompletableFuture.supplyAsync(this::start, task -> new Thread(task).start()).join();
  }

  private Emulator start() {
    // The JVM and its log are the caller's: we neither end the one nor write to the other.
    Config embedded =
        ConfigFactory.parseString("akka { jvm-exit-on-fatal-error = off, use-slf4j = off }");
    return new Emulator(threads, Host.DEFAULT_TIMEOUT, embedded);
  }
}
