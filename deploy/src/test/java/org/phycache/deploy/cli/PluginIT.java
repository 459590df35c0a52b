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
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phycache.deploy.Jar;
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
  static void buildTheManualsExample() throws IOException {
    String example =
        Files.readString(Path.of("../docs/extending.md")).split("```java\n|```", -1)[1];
    assertThat(example.lines()).hasSizeLessThan(40);
    Map<String, String> sources = new TreeMap<>(OTHERS);
    sources.put("Patient", example);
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
  void aPluginsKeyCanBeSwept() throws Exception {
    Path out = folder.resolve("sweep");

    phycache(
        "sweep",
        scenario,
        "--set",
        "sweep.replications=1",
        "--set",
        "sweep.vary.plugins.patient.requests=[2, 99]",
        "--out",
        out);

    assertThat(Files.readAllLines(out.resolve("placements.csv"))).hasSize(3);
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
}
