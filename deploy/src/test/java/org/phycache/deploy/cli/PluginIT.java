package org.phycache.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phycache.deploy.Jar;
import org.phycache.deploy.Tables;
import org.phycache.deploy.study.sweep.Results;

class PluginIT {
  /** A precoder with one fixed rate, and a workload of one request per second. */
  private static final Map<String, String> OTHERS =
      Map.of(
          "Flat",
          """
          package example;
          import org.phycache.plugin.radio.*;
          public class Flat implements PrecoderPlugin {
            public String name() { return "flat"; }
            public String defaults() { return "bits = 2"; }
            public Precoder create(org.phycache.plugin.PluginContext c, org.phycache.model.Mode m) {
              double bits = c.number("bits", -1, 9);
              return new Precoder() {
                public void rates(Channel h, double[] w, double[] out) { java.util.Arrays.fill(out, bits); }
                public boolean usesWeights() { return false; }
              };
            }
          }
          """,
          "Steady",
          """
          package example;
          import org.phycache.plugin.workload.*;
          public class Steady implements WorkloadPlugin {
            public String name() { return "steady"; }
            public Workload create(org.phycache.plugin.PluginContext c) {
              return (from, until) -> java.util.stream.IntStream.range(from, until)
                  .filter(slot -> slot % 500 == 0)
                  .mapToObj(slot -> new org.phycache.model.Request(slot, c.cell())).toList();
            }
          }
          """);

  @TempDir static Path folder;
  private static Path jar;
  private static Path scenario;

  @BeforeAll
  static void buildTheManualsExamples() throws IOException {
    Map<String, String> sources = new TreeMap<>(OTHERS);
    for (MatchResult example :
        Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```")
            .matcher(Files.readString(Path.of("../docs/guides/plugins.md")))
            .results()
            .toList()) {
      assertThat(example.group(1).lines()).hasSizeLessThan(40);
      sources.put(example.group(2), example.group(1));
    }
    Path classes = folder.resolve("classes");
    List<String> arguments =
        new ArrayList<>(
            List.of("-cp", System.getProperty("phycache.jar"), "-d", classes.toString()));
    for (Map.Entry<String, String> source : sources.entrySet()) {
      arguments.add(
          Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
              .toString());
    }
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, arguments.toArray(String[]::new)))
        .isZero();
    Files.write(
        Files.createDirectories(classes.resolve("META-INF/services"))
            .resolve("org.phycache.plugin.Plugin"),
        sources.keySet().stream().map(name -> "example." + name).toList());
    jar = folder.resolve("my plugins.jar");
    java.util.spi.ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar.toString(), "-C", classes.toString(), ".");
    scenario =
        Files.writeString(
            folder.resolve("run.conf"),
            "duration = 10 s, warm-up = 0 s, control.placement = patient, radio.precoder = flat,"
                + " workload.model = steady");
  }

  private static Cli phycache(Object... arguments) throws Exception {
    try (Jar process =
        new Jar(
            folder,
            List.of(),
            Stream.concat(Stream.of(arguments), Stream.of("--plugin", jar)).toArray())) {
      return process.finish();
    }
  }

  @Test
  void allThreeKindsRunAlikeOnOneJvmAndOnTwo() throws Exception {
    JsonNode summary = phycache("run", scenario, "--json").json();

    assertThat(summary.get("requests").asInt()).isEqualTo(70);
    assertThat(summary.at("/radio_mbps/comp").asDouble()).isEqualTo(20);
    assertThat(summary.get("placements_per_s").asDouble()).isEqualTo(0.7);
    assertThat(phycache("run", scenario, "--json", "--jvms", 2).json().get("digest"))
        .isEqualTo(summary.get("digest"));
  }

  @Test
  void theManualsOtherExamplesRunAlikeOnOneJvmAndOnTwo() throws Exception {
    Path others =
        Files.writeString(
            folder.resolve("others.conf"),
            """
            duration = 10 s, scheme = offline, network.users-per-cell = 4, workload.rate = 3 Mbps
            control.mapping = majority, radio.scheduler = longest-queue, radio.path-loss = two-slope
            collectors = [deadline]
            """);
    JsonNode one = phycache("run", others, "--json").json();
    JsonNode two = phycache("run", others, "--json", "--jvms", 2).json();

    assertThat(one.at("/collectors/deadline/late_share").asDouble()).isStrictlyBetween(0.0, 1.0);
    assertThat(two.get("digest")).isEqualTo(one.get("digest"));
    assertThat(two.get("collectors")).isEqualTo(one.get("collectors"));
  }

  @Test
  void aPluginsKeyCanBeSwept() throws Exception {
    Path out = folder.resolve("sweep");

    phycache(
        "sweep",
        scenario,
        "--set",
        "sweep.replications=1",
        "--set",
        "collectors=[deadline]",
        "--set",
        "sweep.vary.plugins.patient.requests=[2, 99]",
        "--out",
        out);

    assertThat(Files.readAllLines(out.resolve("placements.csv"))).hasSize(3);
    assertThat(Tables.column(out.resolve("results.csv"), "collectors.deadline.late_share"))
        .hasSize(2)
        .doesNotContain("");
    Results results = Results.read(out);
    assertThat(results.study().grids().get(0).points())
        .map(point -> results.mean(point, "placements_per_s").orElseThrow().mean())
        .containsExactly(0.7, 0.0);
  }

  @Test
  void mistakesAreNamed() throws Exception {
    phycache("run", scenario, "--set", "plugins.patient.request=2")
        .assertRefused("Did you mean \"plugins.patient.requests\"?");
    phycache("run", scenario, "--set", "plugins.patient.requests=0")
        .assertRefused("--set: plugins.patient.requests");
    assertThat(phycache("run", scenario, "--set", "plugins.flat.bits=-1").err())
        .contains("example.Flat", "gave a rate of -1.0");
    Cli.run("run", "--set", "plugins.patient.requests=2").assertRefused("--plugin");
  }

  @Test
  void theBitrateRuleOfTheManualClimbsWithItsBuffer() throws Exception {
    Cli run =
        phycache(
            "run",
            "--json",
            "--set",
            "duration=60s",
            "--set",
            "workload.model=video",
            "--set",
            "workload.video.pause=0s",
            "--set",
            "workload.video.rule=cushion",
            "--set",
            "warm-up=0s");

    assertThat(run.json().at("/video/bitrate_mbps").asDouble()).isBetween(2.0, 4.0);
  }
}
