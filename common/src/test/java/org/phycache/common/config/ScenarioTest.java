package org.phycache.common.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.error.BadInput;

class ScenarioTest {

  private static Scenario with(String... assignments) {
    Settings settings = Settings.defaults();
    for (String assignment : assignments) {
      settings = settings.withAssignment(assignment);
    }
    return Scenario.of(settings);
  }

  @Test
  void theDefaultsAreThePapersNetwork() {
    Scenario scenario = with();

    assertThat(scenario.time().frameSlots()).isEqualTo(250);
    assertThat(scenario.length().slots()).hasValue(500_000);
    assertThat(scenario.length().warmUpSlots(500_000, scenario.time())).isEqualTo(150_000);
    assertThat(scenario.backhaul().bitsPerSlot(0)).isEqualTo(60_000);

    assertThat(RunPlan.of(scenario).catalog().chunks(0)).isEqualTo(20);
    assertThat(scenario.cache())
        .isEqualTo(
            new CacheConfig(
                Collections.nCopies(7, 640_000_000L), 2_000_000, false, false, true, false));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "19Mbps",
        "19 Mbit/s",
        "19 Mb/s",
        "19000 kbps",
        "0.019Gbps",
        "2.375 MB/s",
        "1.9e7 bps",
        "\"19 Mbps\""
      })
  void aRateTakesItsUsualSpellings(String rate) {
    assertThat(with("backhaul.rate=" + rate).backhaul().bitsPerSlot(0)).isEqualTo(38_000);
    assertThat(Scenario.parse("backhaul.rate = " + rate).backhaul().bitsPerSlot(0))
        .isEqualTo(38_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"30 dBm", "0 dBW", "1 W", "1000mW"})
  void powerIsLinearOrLogarithmic(String power) {
    assertThat(with("name=" + power).setting(Keys.NAME).dbm()).isEqualTo(30);
  }

  @ParameterizedTest
  @CsvSource({"frame, 250", "1 slot, 1", "slot, 1", "50 slots, 50", "100ms, 50", "0.5s, 250"})
  void aStepIsSlotsOrTime(String step, int slots) {
    assertThat(with("time.step=" + step).time().stepSlots()).isEqualTo(slots);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          cache.siz=1                   | unknown key "cache.siz". Did you mean "cache.size"?
          cells=1 | Did you mean "network.cells"?
          cache=5                       | cache is a block, not a key
          backhaul.rate=30              | has no unit. Write a number and a unit
          library.chunk-size=50kb       | has an unknown unit
          backhaul.rate=-1Mbps          | is negative
          cache.read-rate=-1Mbps | is negative
          time.frame=501ms              | is not a whole number of slots
          time.slot=3ms                 | is not a whole number of slots of 3ms
          time.slot=0ms                 | is too small
          time.step=7 slots             | does not divide the frame
          network.site-distance=0m      | is too small
          network.user-offset=0m        | is too small
          network.min-user-distance=0m  | is too small
          network.user-offset=200m      | reaches outside the cell
          library.chunk-size=30kB       | is not a whole number of chunks
          cache.size=1.5                | is not a whole number
          cache.size=null               | has no value
          cache.size=[1]                | has 1 values for 7 cells
          seed=[1]                      | must be a single value
          backhaul.placement-share=NaN             | is not a plain number
          duration=0s                   | is too small
          duration=100d                 | is more than 1000000000 slots
          format=3                       | saved by a newer phycache
          cache.size                    | is not KEY=VALUE
          """)
  void badInputNamesItsPlaceAndCause(String assignment, String cause) {
    assertThatThrownBy(() -> with(assignment))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("--set: ")
        .hasMessageContaining(cause);
  }

  @Test
  void theEnvironmentIsShutOut() {
    assertThatThrownBy(() -> Scenario.parse("name = ${PATH}"))
        .hasMessageContaining("PHYCACHE_PATH")
        .hasMessageNotContaining(System.getenv("PATH"));
  }

  @Test
  void aDistanceMayBeInCentimetres() {
    assertThat(with("network.min-user-distance=1 cm").network().minUserDistance()).isEqualTo(0.01);
  }

  @Property(seed = "1", tries = 500)
  void aMangledScenarioLoadsOrIsRefusedByPlace(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(ScenarioText.render(with().settings()));
    String noise = "{}[]\"=,.-+e09 \n$%#:";
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      text.setCharAt(random.nextInt(text.length()), noise.charAt(random.nextInt(noise.length())));
    }

    try {
      Scenario scenario = Scenario.parse(text.toString());
      assertThat(Scenario.parse(ScenarioText.render(scenario.settings())).time())
          .isEqualTo(scenario.time());
    } catch (BadInput refusal) {
      assertThat(refusal).hasMessageStartingWith("scenario");
    }
  }
}
