package org.phycache.deploy.cli;

import java.time.Duration;
import java.util.function.Consumer;
import org.phycache.common.config.RunPlan;
import org.phycache.deploy.cluster.ClusterHost;
import org.phycache.deploy.cluster.LocalFleet;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.Host;
import picocli.CommandLine.Option;

/** The flag that spreads a command's work over JVMs on this machine. */
final class LocalJvms {
  static final int MOST = 32;

  @Option(
      names = "--jvms",
      paramLabel = "N",
      description = "Spread the work over N JVMs on this machine, this one included.")
  private int jvms = 1;

  int count(int most) {
    return Subcommand.within("--jvms", jvms, 1, most);
  }

  int count(RunPlan plan) {
    return count(Math.min(MOST, 2 * plan.topology().cells() + 1));
  }

  Host host(RunPlan plan, Consumer<String> notes) {
    return host(plan, 1, Runtime.getRuntime().availableProcessors(), Host.DEFAULT_TIMEOUT, notes);
  }

  Host host(RunPlan plan, int leastJvms, int threads, Duration timeout, Consumer<String> notes) {
    return count(plan) == 1
        ? new Emulator(threads, timeout)
        : new ClusterHost(
            () -> LocalFleet.forRun(plan, jvms, threads, timeout), leastJvms, timeout, notes);
  }
}
