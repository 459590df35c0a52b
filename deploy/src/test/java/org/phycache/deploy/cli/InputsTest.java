package org.phycache.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.phycache.deploy.results.folder.Json;

/**
 * Made-up files that invite a misreading, with the command that shows each and its right values.
 */
class InputsTest {
  private static final Path INPUTS = Path.of("src/test/resources/inputs");

  private static JsonNode expected() throws IOException {
    return Json.parse(Files.readString(INPUTS.resolve("expected.json")));
  }

  static Stream<String> names() throws IOException {
    return expected().properties().stream().map(Map.Entry::getKey);
  }

  @ParameterizedTest
  @MethodSource("names")
  void aFileHasItsKnownValues(String name) throws IOException {
    ObjectNode known = (ObjectNode) expected().get(name);
    String command = known.get("command").asText();
    List<Object> words = new ArrayList<>(List.of(command, "--json"));
    known.path("set").forEach(key -> words.add("--set=" + key.asText()));
    words.add((command.equals("map") ? "--stations=" : "") + INPUTS.resolve(name));

    JsonNode said = Cli.run(words.toArray()).json();

    assertThat(known.remove(List.of("command", "set")).properties())
        .isNotEmpty()
        .allSatisfy(
            field ->
                assertThat(
                        field.getKey().equals("origin_y")
                            ? said.get("origin").get("y").asDouble()
                            : said.findValue(field.getKey()).asDouble())
                    .as(field.getKey())
                    .isCloseTo(
                        field.getValue().asDouble(),
                        withinPercentage(command.equals("map") ? 0.5 : 0.01)));
  }

  @Test
  void unlikelyUnitsAreRefusedUnlessAnEarlierFormatReadThemSo() {
    Path link = INPUTS.resolve("unnamed-kbps.txt");

    Cli.run("link", link).assertRefused("--set backhaul.trace-units.time=ms");
    Cli.run("link", link, "--set=backhaul.trace-units.time=ms")
        .assertRefused("--set backhaul.trace-units.rate=kbps");
    assertThat(Cli.run("link", link, "--set=format=1").out()).contains("2,160.5");
  }

  @Test
  void theKeyOverridesOnWhichSideARateHolds() {
    Path link = INPUTS.resolve("measured.txt");

    assertThat(Cli.run("link", link).out()).contains("holds before its time", "14.000 s");
    assertThat(Cli.run("link", link, "--set=backhaul.trace-holds=after").out())
        .contains("15.000 s")
        .doesNotContain("holds");
  }
}
