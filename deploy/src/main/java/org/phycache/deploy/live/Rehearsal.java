package org.phycache.deploy.live;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.phycache.common.config.RunPlan;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.cluster.Endpoint;
import org.phycache.deploy.engine.host.Failures;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.live.gateway.Root;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.ServePlanner;
import org.phycache.error.BadInput;
import org.phycache.server.channel.Serve;

/**
 * Serves a file to itself in a run that is then thrown away. Otherwise the first real clients would
 * wait some 200 ms longer than the model says, while the JVM loads and compiles their path.
 */
public final class Rehearsal {
  private static final int FILE_BYTES = 1_000_000;
  private static final int DOWNLOADS = 20;
  private static final int TIMEOUT_MILLIS = 10_000;

  private Rehearsal() {}

  /** Where it fails, as without a folder for temporary files, only those clients lose by it. */
  public static void hold(Host host, RunPlan real, Consumer<String> warnings) {
    try {
      Path folder = Files.createTempDirectory("phycache");
      Path file = folder.resolve("file");
      try {
        Files.write(file, new byte[FILE_BYTES]);
        serve(host, real, Root.of(folder));
      } finally {
        Files.deleteIfExists(file);
        Files.delete(folder);
      }
    } catch (IOException | BadInput e) {
      warnings.accept(
          "The first downloads may be slow, since a trial of one failed: " + e.getMessage());
    }
  }

  private static void serve(Host host, RunPlan real, Root root) throws IOException {
    Settings settings =
        Settings.defaults()
            .withText("workload.rate = 2 Mbps, network.user-offset = 60 m", "rehearsal")
            .withAssignment("scheme=" + real.scenario().setting(Keys.SCHEME).text())
            .withAssignment("network.users-per-cell=" + (Serve.of(real) == Serve.ALL ? 1 : 2));

    try (Service service =
            new Service(host, ServePlanner.prepare(settings, true), 25, null, warning -> {});
        Faces faces = new Faces(Endpoint.LOOPBACK, null, false)) {
      URI address = URI.create(faces.open(service.serving(root), service).http());
      CompletableFuture<RunResult> run =
          CompletableFuture.supplyAsync(
              service::run, task -> new Thread(task, "rehearsal").start());
      try {
        for (int download = 0; download < DOWNLOADS; download++) {
          try (Socket socket = new Socket(address.getHost(), address.getPort())) {
            socket.setSoTimeout(TIMEOUT_MILLIS);
            socket
                .getOutputStream()
                .write(("GET /u/" + download % 7 + "/file HTTP/1.0\r\n\r\n").getBytes(UTF_8));
            socket.getInputStream().transferTo(OutputStream.nullOutputStream());
          }
        }
      } finally {
        service.stop();
        Failures.await(run);
      }
    }
  }
}
