package org.phycache.common.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @ParameterizedTest
  @CsvSource({
    "19 Mbps, kbps, 19000",
    "1 MB/s, Mbps, 8",
    "2KiB, B, 2048",
    "1.5 min, ms, 90000",
    ".5 km, m, 500",
    "36 km/h, m/s, 10",
    "1e3 kHz, MHz, 1"
  })
  void aQuantityConvertsToAnyUnitOfItsKind(String text, String unit, double value) {
    assertThat(Amount.parse(text).orElseThrow().in(unit).orElseThrow().doubleValue())
        .isCloseTo(value, withinPercentage(1e-7));
  }

  @ParameterizedTest
  @CsvSource({"19 Mbps, s", "3 Mb, MB", "7, m", "fast, m/s"})
  void andToNoOther(String text, String unit) {
    assertThat(Amount.parse(text).flatMap(amount -> amount.in(unit))).isEmpty();
  }

  @Test
  void tablesGetPlainNumbersInBaseUnits() {
    assertThat(
            Stream.of("2 Mbps", "1 kB", "5%", "7")
                .map(text -> List.copyOf(Amount.parse(text).orElseThrow().inBaseUnit().values())))
        .containsExactly(List.of(2e6), List.of(1e3), List.of(5.0), List.of());
  }

  @Test
  void theLastLayerWinsAndIsTheOneToBlame() {
    Settings settings =
        Settings.defaults().withText("seed = 2\ncache.size = 9", "a.conf").withAssignment("seed=3");
    assertThat(settings.get("seed").integer(0, 9)).isEqualTo(3);
    assertThat(settings.blame(Keys.BACKHAUL_RATE, Keys.CACHE_SIZE).place()).isEqualTo("a.conf:2");
    assertThatThrownBy(() -> settings.get("cache.size").integer(0, 5))
        .hasMessageContainingAll("a.conf:2", "cache.size", "0 to 5");
  }

  @Test
  void aDefaultThatIsWrittenOutIsGivenButNotChanged() {
    Settings settings = Settings.defaults().withText("seed = 1, cache.size = 9", "saved.conf");
    assertThat(
            Stream.of("seed", "cache.size", "deadline")
                .map(Keys::byName)
                .map(key -> settings.isGiven(key) + " " + settings.isChanged(key)))
        .containsExactly("true false", "true true", "false false");
  }

  @Property(seed = "1", tries = 30)
  void keysOnOneLineKeepTheirOrderAndTheirLine(@ForAll long seed) {
    List<String> names = new ArrayList<>(List.of("cache", "b", "a2", "zero", "seed"));
    Collections.shuffle(names, new Random(seed));
    String block =
        names.stream()
            .map(name -> name + " { name = \"x, y = \\\", z:\", cache.size = [1, 2] }")
            .collect(Collectors.joining(", ", "{", "}"));

    for (Settings settings :
        List.of(
            Settings.none().withText("# it's \"\ncases " + block, "a.conf"),
            Settings.none().withValue("cases", block, "a.conf:2"))) {
      assertThat(settings.all().stream().map(key -> key.key().split("\\.", -1)[1]).distinct())
          .containsExactlyElementsOf(names);
      assertThat(settings.get("cases.seed.name"))
          .extracting(Setting::text, Setting::place)
          .containsExactly("x, y = \", z:", "a.conf:2");
    }
  }
}
