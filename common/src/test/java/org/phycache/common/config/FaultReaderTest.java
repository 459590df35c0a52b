package org.phycache.common.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

class FaultReaderTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          at = 1 s                                     | faults.1 has no kind
          kind = flood                                 | faults.1.kind = "flood" is not known
          kind = corrupt                               | faults.1 has no probability
          kind = corrupt, probability = 1.5            | faults.1.probability = "1.5" is too large
          kind = corrupt, probabilty = 1               | Did you mean "probability"?
          kind = partition, cells = [7]                | faults.1.cells = "7" is too large
          kind = partition, cells = []                 | faults.1.cells is empty
          kind = partition, at = 5                     | faults.1.at = "5" has no unit
          kind = partition, for = 0 s                  | faults.1.for = "0 s" is no time at all
          kind = server-crash, cells = [1]             | not a key of a server-crash fault
          kind = uplink-latency, latency = -1 ms       | is negative
          kind = bs-crash, cache = warm                | Choose one of: kept, lost
          """)
  void aBadFaultIsRefusedByItsEntry(String keys, String message) {
    assertThatThrownBy(
            () -> Scenario.parse("faults = [\n{ kind = partition }\n{ " + keys + " }\n]"))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("scenario:3: ")
        .hasMessageContaining(message);
  }

  @Test
  void aCrashLastsWholeFramesAndAtLeastOne() {
    assertThat(
            Scenario.parse(
                    "faults = [{ kind = bs-crash, at = 0.1 s, for = 1 s }, { kind = partition, at ="
                        + " 0.1 s, for = 0.1 s }]")
                .faults())
        .extracting(Fault::from, Fault::until)
        .containsExactly(tuple(250, 750), tuple(250, 500));
  }

  @Test
  void anEntryIsChangedByItsIndexAndSaved() {
    Settings settings =
        Settings.defaults()
            .withAssignment("faults=[{kind = radio-loss, cells = [2, 1], probability = 0.1}]")
            .withAssignment("faults.0.probability=0.3");

    List<Fault> saved = Scenario.parse(ScenarioText.render(settings)).faults();

    assertThat(saved)
        .isEqualTo(Scenario.of(settings).faults())
        .extracting(each -> each.effect().probability())
        .containsExactly(0.3);
    assertThatThrownBy(() -> Scenario.of(settings.withAssignment("faults.2.at=1s")))
        .hasMessageContaining("there is no faults.1");
  }
}
