package org.phycache.deploy.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.live.Dialogue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code phycache drive}. */
@Command(
    name = "drive",
    description =
        "Step a run from another program: a JSON object per line on stdin, and one back on stdout.",
    footer = {
      "",
      "Lines:",
      "  {\"op\": \"step\", \"frames\": 1, \"request\": [{\"user\": 0, \"object\": 3}]}",
      "  {\"op\": \"step\", \"place\": [{\"cell\": 0, \"admit\": 5, \"evict\": [7]}]}",
      "  {\"op\": \"fault\", \"spec\": \"{ kind = bs-crash, cells = [1], for = 5 s }\"}",
      "  {\"op\": \"end-fault\", \"index\": 0}",
      "  {\"op\": \"set\", \"set\": {\"backhaul.rate\": \"60 Mbps\"}}",
      "  {\"op\": \"reset\", \"set\": {\"seed\": 2}}",
      "  {\"op\": \"save\", \"out\": \"results\"}",
      "  {\"op\": \"fork\"}",
      "  {\"op\": \"close\", \"run\": 1}",
      "  {\"op\": \"observe\"}",
      "  {\"op\": \"settings\"}",
      "  {\"op\": \"result\"}"
    })
final class DriveCommand extends Subcommand {
  @Mixin private ScenarioOptions.WithFile file = new ScenarioOptions.WithFile();
  @Mixin private ScenarioOptions.TraceFiles trace = new ScenarioOptions.TraceFiles();

  @Option(
      names = "--resume",
      paramLabel = "DIR",
      description = "Go on from where the run in this folder was stopped or saved.")
  private @Nullable Path resumed;

  @Mixin private LocalJvms jvms = new LocalJvms();

  @Override
  public Integer call() throws IOException {
    UnaryOperator<Settings> keys = file.keys(resumed);

    // What a plug-in prints must not pass for an answer.
    System.setOut(System.err);
    try (Dialogue dialogue =
        new Dialogue(
            plan -> jvms.host(plan, this::note),
            base -> trace.over(keys.apply(base)),
            resumed,
            this::warn,
            slots -> new Progress(err(), "step", slots, false)::stepTo)) {
      dialogue.hold(new InputStreamReader(System.in, UTF_8), out());
    }
    return Main.DONE;
  }
}
