package org.phycache.deploy.plan;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.typesafe.config.ConfigUtil;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.AbstractThrowableAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.config.Scenario;
import org.phycache.error.BadInput;

/** A refusal names the key that the user must change. */
class PlannerTest {
  @TempDir Path folder;

  private static AbstractThrowableAssert<?, ?> refusal(String scenario) {
    return assertThatThrownBy(() -> Planner.prepare(Scenario.parse(scenario)))
        .isInstanceOf(BadInput.class);
  }

  @Test
  void theLargerOfTwoRatesIsBlamed() {
    String crowd = "workload { model = flash-crowd, rate = %s, flash-crowd.rate = %s }";

    refusal(crowd.formatted("5 Mbps", "9 Tbps"))
        .hasMessageContaining("workload.flash-crowd.rate puts");
    refusal(crowd.formatted("9 Tbps", "5 Mbps")).hasMessageContaining("workload.rate puts");
  }

  @ParameterizedTest
  @CsvSource({"200, makes 200 cells cooperate", "10001, makes 10001 cells"})
  void aLongListOfStationsIsBlamedForItsCells(int stations, String cause) throws IOException {
    Path file =
        Files.write(
            folder.resolve("s.csv"),
            Stream.concat(
                    Stream.of("x,y"),
                    IntStream.range(0, stations)
                        .mapToObj(station -> 200 * (station % 100) + "," + 200 * (station / 100)))
                .toList());

    refusal("network.stations = " + ConfigUtil.quoteString(file.toString()))
        .hasMessageContaining("network.stations " + cause);
  }
}
