package org.phycache.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phycache.common.settings.Key;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.StudyKeys;

/** Makes the tables of the page on keys from {@link Keys}, and leaves the prose around them. */
class KeysPageTest {
  private static final Path PAGE = Path.of("../docs/reference/keys.md");
  private static final List<Key<?>> KEYS =
      Stream.concat(Keys.all().stream(), StudyKeys.all().stream()).toList();
  private static final String REWRITE = "rewrite.docs";

  /** A comment with the blocks whose keys a table lists, and then that table. */
  private static final Pattern TABLE = Pattern.compile("<!-- keys: (.*) -->\n\n(?:\\|.*\n)*");

  @Test
  void theTablesAreWhatTheKeysDeclare() throws IOException {
    String page = Files.readString(PAGE);
    List<String> blocks =
        TABLE.matcher(page).results().flatMap(table -> blocksOf(table).stream()).toList();
    String made =
        TABLE.matcher(page).replaceAll(table -> Matcher.quoteReplacement(rewritten(table, blocks)));
    if (Boolean.getBoolean(REWRITE)) {
      Files.writeString(PAGE, made);
    }

    assertThat(Files.readString(PAGE))
        .as(
            "keys.md is stale. Rewrite it with: mvn -Dquick test -Dtest=KeysPageTest"
                + " -Dsurefire.failIfNoSpecifiedTests=false -D%s",
            REWRITE)
        .isEqualTo(made);
    assertThat(KEYS).allSatisfy(key -> assertThat(made).contains(row(key)));
  }

  @Test
  void everyKeyHasARangeAndAMeaning() {
    assertThat(KEYS)
        .allSatisfy(
            key ->
                assertThat(key.description()).doesNotContain("").last().asString().endsWith("."));
  }

  private static List<String> blocksOf(MatchResult table) {
    return List.of(table.group(1).split(" "));
  }

  private static String rewritten(MatchResult table, List<String> blocks) {
    return "<!-- keys: "
        + table.group(1)
        + " -->\n\n"
        + "| key | default | unit and range | meaning |\n|---|---|---|---|\n"
        + blocksOf(table).stream()
            .flatMap(block -> KEYS.stream().filter(key -> blockOf(key, blocks).equals(block)))
            .map(KeysPageTest::row)
            .collect(Collectors.joining());
  }

  /** The narrowest block that holds the key. A key in none of them stands under {@code *}. */
  private static String blockOf(Key<?> key, List<String> blocks) {
    return blocks.stream()
        .filter(block -> key.name().startsWith(block + "."))
        .max(Comparator.comparingInt(String::length))
        .orElse("*");
  }

  private static String row(Key<?> key) {
    return "| " + String.join(" | ", key.description()) + " |\n";
  }
}
