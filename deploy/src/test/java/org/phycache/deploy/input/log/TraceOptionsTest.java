package org.phycache.deploy.input.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;

class TraceOptionsTest {
  @TempDir Path folder;

  @Test
  void includesAndTracesAreFoundBesideTheFileThatNamesThem() throws IOException {
    Files.createDirectory(folder.resolve("base"));
    Files.writeString(folder.resolve("base/a.conf"), "cache.size = 3\nworkload.trace.file = t.csv");
    Path file =
        Files.writeString(
            folder.resolve("run.conf"), "include \"base/a.conf\"\nseed = ${cache.size}");
    Scenario scenario = Scenario.of(ScenarioReader.settings(file));
    assertThat(scenario.seed()).isEqualTo(3);
    assertThat(TraceOptions.of(scenario.values()))
        .isEqualTo(
            TraceOptions.of(
                new KeyValues(
                    Settings.defaults().withTrace(List.of(folder.resolve("base/t.csv")), "test"))));
    assertThat(scenario.length().slots()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a b.csv", "#1 ${x}.csv", "x//y\\z\".csv", "null.csv"})
  void aSavedScenarioReadsBackAsItWas(String traceName) {
    Settings original =
        Settings.defaults()
            .withAssignment("workload.trace.file=" + folder.resolve(traceName))
            .withAssignment("seed=-5")
            .withAssignment("backhaul.rate=19 Mbit/s");
    String saved = ScenarioText.render(original);
    Scenario reread = Scenario.parse(saved);
    assertThat(TraceOptions.of(reread.values()))
        .isEqualTo(TraceOptions.of(new KeyValues(original)));
    assertThat(reread.seed()).isEqualTo(-5);
    assertThat(ScenarioText.render(reread.settings())).isEqualTo(saved);
  }
}
