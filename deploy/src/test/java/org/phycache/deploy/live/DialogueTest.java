package org.phycache.deploy.live;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.phycache.deploy.Runs;
import org.phycache.deploy.cli.Cli;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.engine.input.JsonFields;
import org.phycache.deploy.results.folder.Json;
import org.phycache.server.radio.Radio;

class DialogueTest {
  private static final Emulator EMULATOR = new Emulator(2);
  private static final String KEYS = "duration = 10 s, control.placement = external";

  @TempDir Path folder;

  @AfterAll
  static void stop() {
    EMULATOR.close();
  }

  /** Lines are written with single quotes. */
  private static List<JsonNode> answers(String keys, String... lines) throws IOException {
    StringWriter out = new StringWriter();
    try (Dialogue dialogue =
        new Dialogue(
            plan -> EMULATOR.with(Radio::of, NodeFactory.Wiretap.NONE),
            base -> base.withText(keys, "test"),
            null,
            warning -> {},
            slots -> done -> {})) {
      dialogue.hold(
          new StringReader(String.join("\r\n", lines).replace('\'', '"')), new PrintWriter(out));
    }
    List<JsonNode> answers = new ArrayList<>();
    for (String line : out.toString().lines().toList()) {
      answers.add(Json.parse(line));
    }
    assertThat(answers).hasSize(lines.length);
    return answers;
  }

  @Test
  void aStepShowsWhatWasPlacedAndRequested() throws IOException {
    List<JsonNode> answers =
        answers(
            KEYS + ", workload.rate = 0 bps",
            "{'op': 'result'}",
            "{'op': 'step', 'frames': 2, 'place': [{'cell': 0, 'admit': 5}], 'request': [{'user':"
                + " 1, 'object': 3}]}",
            "{'op': 'observe'}");

    assertThat(answers.get(0).toString())
        .contains("\"virtual_s\":0.0")
        .doesNotContain("NaN", "Infinity");
    assertThat(answers.get(1).at("/cells/0/cache")).hasToString("[5]");
    assertThat(answers.get(1).at("/cells/1/requests")).hasToString("[[3,1]]");
    assertThat(answers.get(1).get("deliveries").asInt()).isEqualTo(20);
    assertThat(answers.get(2)).isEqualTo(answers.get(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          step | is not valid JSON at column
          ` ` | not a JSON object
          {'op': 'step'} {'op': 'step'} | not valid JSON
          {'op': 'step', 'op': 'step'} | each name once
          {} | op is missing
          {'op': 'stop'} | Choose one of: step
          {'op': 'observe', 'frames': 1} | unknown field "frames"
          {'op': 'step', 'frames': 0} | from 1 on
          {'op': 'step', 'frames': 1.5} | from 1 on
          {'op': 'step', 'frames': 1e999999999} | from 1 on
          {'op': 'step', 'frames': '2'} | the string "2"
          {'op': 'step', 'place': {'cell': 0}} | a list
          {'op': 'step', 'request': [{'user': 0, 'object': 1}, {'user': 7, 'object': 1}]} | request[1]: user
          {'op': 'step', 'request': [{'user': 0, 'object': 1}], 'place': [{'cell': 0, 'admit': 1, 'evict': [2]}]} | not cached
          {'op': 'step', 'place': [{'cell': 0, 'admit': 1}, {'cell': 0, 'admit': 2}]} | more than max_admissions
          {'op': 'reset', 'set': {'sed': 2}} | Did you mean "seed"
          {'op': 'fault', 'spec': '{ kind = bs-crash, cells = [9] }'} | faults.0.cells
          {'op': 'fault', 'spec': '{ kind'} | fault
          """)
  void aWrongLineGetsAnErrorAndChangesNothing(String line, String message) throws IOException {
    List<JsonNode> answers =
        answers(KEYS, line, "{'op': 'step', 'frames': 20}", "{'op': 'result'}");

    assertThat(answers.get(0).get("error").asText()).contains(message);
    assertThat(answers.get(2).get("digest").asText())
        .isEqualTo(Runs.run("duration = 10 s, scheme = none").digest());
  }

  @Test
  void aMangledLineNeverEndsTheDialogue() throws IOException {
    Random random = new Random(1);
    List<String> whole =
        List.of(
            "{'op': 'step', 'frames': 1, 'place': [{'cell': 0, 'admit': 5, 'evict': []}],"
                + " 'request': [{'user': 0, 'object': 3}]}",
            "{'op': 'reset', 'set': {'seed': 2, 'cache': {'size': [1, 2, 3, 4, 5, 6, 7]}, 'name':"
                + " null}}",
            "{'op': 'fault', 'spec': '{ kind = bs-crash, cells = [1], for = 5 s }'}");
    String[] lines = new String[300];
    Arrays.setAll(
        lines,
        index -> {
          StringBuilder line = new StringBuilder(whole.get(index % 3));
          line.setCharAt(
              random.nextInt(line.length()), "{}[]',:-.$ 09x".charAt(random.nextInt(14)));
          return line.toString();
        });

    assertThat(answers(KEYS, lines))
        .anyMatch(answer -> answer.has("cells"))
        .allMatch(answer -> answer.has("cells") || (answer.has("error") && !answer.has("failed")));
  }

  @Test
  void aLineOverTheLimitIsSkippedWhole() throws IOException {
    List<JsonNode> answers =
        answers(
            KEYS, " ".repeat(JsonFields.MAX_LINE_CHARS) + "{'op': 'step'}", "{'op': 'observe'}");

    assertThat(answers.get(0).get("error").asText()).contains("longer than 16,000,000");
    assertThat(answers.get(1).get("time_s").asDouble()).isZero();
  }

  @Test
  void eachResetStartsFromTheCommandsSettingsAlsoAfterAFailure() throws IOException {
    List<JsonNode> answers =
        answers(
            KEYS,
            "{'op': 'reset', 'set': {'seed': 2, 'limits.backlog': 200, 'backhaul.rate': '0 bps'}}",
            "{'op': 'step', 'frames': 9}",
            "{'op': 'observe'}",
            "{'op': 'reset'}",
            "{'op': 'result'}");

    assertThat(answers.subList(1, 3)).allMatch(answer -> answer.get("failed").asBoolean());
    assertThat(answers.get(4).get("seed").asInt()).isOne();
  }

  @Test
  void aSavedRunRepeatsIntoItsOwnFolder() throws IOException {
    String digest =
        answers(
                KEYS,
                "{'op': 'step', 'frames': 4, 'place': [{'cell': 0, 'admit': 5}], 'request':"
                    + " [{'user': 1, 'object': 3}]}",
                "{'op': 'save', 'out': '" + folder + "'}")
            .get(1)
            .get("digest")
            .asText();
    Path scenario = folder.resolve("scenario.conf");

    assertThat(Cli.run("run", scenario, "--out", folder, "--force").out()).contains(digest);
    assertThat(Cli.run("run", scenario).out()).contains(digest);
    Files.writeString(folder.resolve("actions.jsonl"), "{\"slot\": 3, \"place\": []}");
    Cli.run("run", scenario).assertRefused("actions.jsonl:1", "starts no frame");
  }
}
