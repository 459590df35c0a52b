package org.phycache.deploy.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.cluster.Endpoint;
import org.phycache.deploy.cluster.KeyFolder;
import org.phycache.deploy.cluster.Transport;
import org.phycache.deploy.engine.host.Host;
import org.phycache.error.BadInput;
import picocli.CommandLine.Option;

/** The flags by which a JVM works and joins a cluster. */
final class NetworkOptions {
  private static final int MAX_THREADS = 256;

  @Option(
      names = "--seed-nodes",
      paramLabel = "HOST:PORT",
      split = ",",
      description = "Members of a cluster of `phycache node`s to join through.")
  private List<String> seeds = new ArrayList<>();

  @Option(
      names = "--bind",
      paramLabel = "HOST:PORT",
      description = "Where this JVM listens. Default: 127.0.0.1, any free port.")
  private @Nullable String bind;

  @Option(
      names = "--tls",
      paramLabel = "DIR",
      description = "The keys, from `phycache certs`. Default: your own, made on first use.")
  private @Nullable Path tls;

  @Option(
      names = "--insecure",
      description = "Use no keys, so that whoever can reach this JVM can join.")
  private boolean insecure;

  @Option(
      names = "--timeout",
      paramLabel = "SECONDS",
      description =
          "How long to wait for a cluster to form, or for a run that makes no progress. Default:"
              + " 60.")
  private long timeoutSeconds = Host.DEFAULT_TIMEOUT.toSeconds();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads per JVM. The result does not depend on it. Default: one per core.")
  private @Nullable Integer threads;

  List<Endpoint> seeds() {
    return seeds.stream().map(seed -> Endpoint.parse("--seed-nodes", seed)).toList();
  }

  Transport transport() {
    Endpoint own = bind == null ? Endpoint.LOOPBACK : Endpoint.parse("--bind", bind);
    if (tls != null || insecure) {
      return new Transport(own, Optional.ofNullable(tls).map(KeyFolder::read));
    }
    if (!own.ownAddress().isLoopbackAddress()) {
      throw own.bad(
          "is not loopback, and other machines do not have your keys",
          "Add --tls DIR (see phycache certs), or --insecure on a network that you trust.");
    }
    return new Transport(own, Optional.of(KeyFolder.usersOwn()));
  }

  /** Refuses flags that would silently do nothing. */
  void checkUnusedWithoutSeeds() {
    if (seeds.isEmpty() && (bind != null || tls != null || insecure)) {
      throw new BadInput(
          bind != null ? "--bind" : tls != null ? "--tls" : "--insecure",
          "this is for joining a cluster",
          "Add --seed-nodes, or leave it out.");
    }
  }

  Duration timeout() {
    return Duration.ofSeconds(Subcommand.within("--timeout", timeoutSeconds, 1, 1_000_000));
  }

  int threads() {
    return threadsSharedBy(1);
  }

  /** Unless the user says otherwise, JVMs that are all busy divide the cores. */
  int threadsSharedBy(int jvms) {
    int share = (Runtime.getRuntime().availableProcessors() + jvms - 1) / jvms;
    return Subcommand.within(
        "--threads", threads != null ? threads : Math.min(MAX_THREADS, share), 1, MAX_THREADS);
  }
}
