package org.phycache.deploy.study.coverage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.deploy.cli.Cli;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Page;
import org.phycache.deploy.results.page.PageFiles;

/** Holds the examples to 3GPP's calibration, and draws the manual's figure into target. */
class CalibrationTest {
  private static final List<Double> TOLERANCES_DB = List.of(2.0, 1.0, 0.5);

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void everyPercentileIsNearTheMeanOfTwentyCompanies(int index) throws IOException {
    JsonNode known =
        Json.parse(Files.readString(Path.of("src/test/resources/known-answers/calibration.json")))
            .get("cases")
            .get(index);
    String name = "3gpp-" + known.get("model").asText();
    JsonNode ours =
        Cli.run("coverage", "examples/" + name + ".conf", "--users", 50_000, "--json").json();
    List<Series> lines = new ArrayList<>();
    for (int at = 0; at < TOLERANCES_DB.size(); at++) {
      Coverage.Quantity quantity = Coverage.QUANTITIES.get(at);
      double[] expected = numbers(known.get(quantity.field()));
      double[] found = numbers(ours.get(quantity.field()));
      assertThat(found).hasSize(19).containsExactly(expected, within(TOLERANCES_DB.get(at)));
      lines.add(curve(quantity.label() + ", 3GPP", expected));
      lines.add(curve(quantity.label() + ", ours", found));
    }
    Chart figure =
        new Chart(
            name,
            (index == 0 ? "UMa" : "UMi") + " at 6 GHz, against 3GPP R1-165974",
            Axis.fitted("gain or ratio (dB)"),
            Axis.fromZero("users below this (%)"),
            lines);
    PageFiles.write(
        new Page(name, "", List.of(new Page.Section(name, List.of(figure)))),
        Files.createDirectories(Path.of("target", "calibration")));
  }

  @Test
  void aFolderHasTheCurvesAndTheMapAndIsNotOverwritten(@TempDir Path out) {
    assertThat(Cli.run("coverage", "--users", 100, "--out", out).status()).isZero();
    assertThat(out.toFile().list()).contains("report.html", "sinr.csv", "sinr-map.png");
    Cli.run("coverage", "--users", 100, "--out", out).assertRefused("--force");
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }

  private static Series curve(String label, double[] percentiles) {
    return new Series(
        label,
        IntStream.range(0, percentiles.length)
            .mapToObj(at -> new Sample(percentiles[at], 5.0 * (at + 1)))
            .toList());
  }
}
