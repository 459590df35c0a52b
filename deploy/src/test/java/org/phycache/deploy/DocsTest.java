package org.phycache.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.phycache.common.config.FaultKind;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Names;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.cli.Main;
import picocli.CommandLine;

/** Holds the manual against the product. */
class DocsTest {
  private static final Pattern CODE = Pattern.compile("`([^`\n]+)`");
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");
  private static final Pattern HOCON = Pattern.compile("(?s)```hocon\n(.*?)```");
  private static final Pattern COMMAND =
      Pattern.compile("(?m)^    \\./phycache ([^#\\[\n]+?) *(#.*)?$");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("../docs"))) {
      return Stream.concat(Stream.of(Path.of("../README.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  private static String manual() throws IOException {
    StringBuilder manual = new StringBuilder();
    for (Path page : pages()) {
      manual.append(Files.readString(page));
    }
    return manual.toString();
  }

  private static List<String> all(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(match -> match.group(1)).toList();
  }

  @Test
  void everyKeyHasARowInATable() throws IOException {
    List<String> documented =
        all(Pattern.compile("(?m)^\\|([^|]*)\\|"), manual()).stream()
            .flatMap(cell -> all(CODE, cell).stream())
            .toList();

    assertThat(Settings.defaults().all()).map(Setting::key).isSubsetOf(documented);
    assertThat(documented).contains("sweep.vary", "sweep.replications", "sweep.compare");
  }

  @Test
  void everyKindOfFaultIsDescribed() throws IOException {
    assertThat(Stream.of(FaultKind.values()).map(Names::of))
        .isSubsetOf(all(CODE, Files.readString(Path.of("../docs/faults.md"))));
  }

  @Test
  void everyCommandAndFlagIsMentioned() throws IOException {
    assertThat(manual()).contains(wordsUnder(Main.commandLine()).distinct().toList());
  }

  @Test
  void theReadmeListsEveryPage() throws IOException {
    assertThat(Files.readString(Path.of("../README.md")))
        .contains(
            pages().stream().skip(1).map(page -> "(docs/" + page.getFileName() + ")").toList());
  }

  @Test
  void everyScenarioInTheManualIsValid() throws IOException {
    assertThat(all(HOCON, manual()))
        .isNotEmpty()
        .allSatisfy(
            text ->
                Scenario.of(
                    Settings.defaults()
                        .withText(text, text)
                        .without("sweep")
                        .without("dimension")));
  }

  @Test
  void everyCommandInTheManualParses() throws IOException {
    assertThat(all(COMMAND, manual()))
        .filteredOn(line -> !line.matches(".*(--plugin|[>|&\\\\]).*"))
        .isNotEmpty()
        .allSatisfy(
            line -> {
              List<String> words = all(Pattern.compile("('[^']*'|\"[^\"]*\"|\\S+)"), line);
              Main.commandLine().parseArgs(words.toArray(String[]::new));
            });
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as(link.group()).contains(link.group(2));
      }
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return all(Pattern.compile("(?m)^#+ (.*)"), Files.readString(page)).stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  private static Stream<String> wordsUnder(CommandLine command) {
    Stream<String> flags =
        command.getCommandSpec().options().stream().map(CommandLine.Model.OptionSpec::longestName);
    return Stream.concat(
        Stream.concat(Stream.of(command.getCommandName()), flags),
        command.getSubcommands().values().stream().flatMap(DocsTest::wordsUnder));
  }
}
