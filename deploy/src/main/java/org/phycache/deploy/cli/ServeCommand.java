package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.cluster.Endpoint;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.engine.host.StopSignals;
import org.phycache.deploy.engine.input.Recording;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.live.Faces;
import org.phycache.deploy.live.Rehearsal;
import org.phycache.deploy.live.Service;
import org.phycache.deploy.live.gateway.FileLibrary;
import org.phycache.deploy.live.gateway.Root;
import org.phycache.deploy.measure.RunResult;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.deploy.plan.ServePlanner;
import org.phycache.deploy.results.RunReport;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.RunFiles;
import org.phycache.deploy.results.folder.SummaryJson;
import org.phycache.deploy.results.folder.SummaryTable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache serve}. */
@Command(
    name = "serve",
    description = "Run a scenario in real time, for real HTTP and NDN clients, with a live page.",
    footer = {
      "",
      "Example:",
      "  phycache serve --root films --out results",
      "  curl -O http://127.0.0.1:8080/u/3/a.mp4     # films/a.mp4, as user 3",
      "Without a duration it runs until Ctrl-C."
    })
final class ServeCommand extends Subcommand {
  @Mixin private ScenarioOptions.WithFile file = new ScenarioOptions.WithFile();
  @Mixin private ScenarioOptions.TraceFiles trace = new ScenarioOptions.TraceFiles();

  @Option(names = "--root", paramLabel = "DIR", description = "Serve the files in this folder.")
  private @Nullable Path root;

  @Option(
      names = "--http",
      paramLabel = "HOST:PORT",
      description =
          "Where the files and the live page are. Default: 127.0.0.1:8080. Port 0 takes any.")
  private String http = "127.0.0.1:8080";

  @Option(
      names = "--ndn",
      paramLabel = "HOST:PORT",
      description = "Also serve the files over NDN, such as on 127.0.0.1:6363.")
  private @Nullable String ndn;

  @Option(
      names = "--public",
      description = "Allow addresses beyond loopback. Anyone there can read the files.")
  private boolean beyondLoopback;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write the results here at the end, with a scenario that replays the clients.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace earlier results in the --out folder.")
  private boolean force;

  @Option(
      names = "--json",
      description =
          "Print the addresses and the token, and at the end the summary, as one JSON line each.")
  private boolean json;

  @Mixin private LocalJvms jvms = new LocalJvms();

  @Override
  public Integer call() {
    Faces faces =
        new Faces(
            Endpoint.parse("--http", http),
            ndn == null ? null : Endpoint.parse("--ndn", ndn),
            beyondLoopback);
    Root files = root == null ? Root.NONE : Root.of(root);
    Settings settings = ScenarioReader.withPositions(trace.over(file.settings()));
    Scenario scenario = Scenario.of(settings);
    if (root != null) {
      FileLibrary.check(scenario);
    }
    PreparedRun run = ServePlanner.prepare(settings, root != null);
    run.warnings().forEach(this::warn);
    // Every saved scenario spells out the default pace, so that one means real time here.
    double pace = scenario.time().pace().orElse(1);
    try (RunFiles record =
            out == null
                ? null
                : new RunFiles(out, force, run.plan(), RunReport.publishedIn(out, this::warn));
        Host host = jvms.host(run.plan(), this::note);
        Service service = new Service(host, run, pace, record, this::warn);
        StopSignals signals = new StopSignals()) {
      signals.onStop(service::stop);
      RunResult result;
      try (faces) {
        Faces.Addresses addresses = faces.open(service.serving(files), service);
        if (root != null) {
          Rehearsal.hold(host, run.plan(), this::warn);
        }

        announce(addresses);
        if (out().checkError()) {
          // Whoever started this cannot learn where it listens.
          return Main.FAILED;
        }
        result = service.run();
      }
      try {
        // Before the summary, which tells a script that the folder is whole.
        if (record != null) {
          record.publish(result, Recording.NONE);
        }
      } finally {
        result.warnings().forEach(this::warn);
        print(json ? Json.line(SummaryJson.of(result)) : SummaryTable.of(result));
      }
    }
    return Main.DONE;
  }

  private void announce(Faces.Addresses addresses) {
    if (json) {
      print(Json.line(addresses.json()));
      return;
    }
    note("The live page is at " + addresses.link());
    if (root != null) {
      note("Fetch a file as user 0 from " + addresses.http() + "/u/0/PATH");
    }
    if (addresses.ndn() != null) {
      note("The NDN face is at " + addresses.ndn() + ", with names like /phycache/u/0/PATH");
    }
    note("Ctrl-C ends the run.");
  }
}
