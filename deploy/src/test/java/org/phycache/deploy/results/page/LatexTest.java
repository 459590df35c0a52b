package org.phycache.deploy.results.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.phycache.deploy.Browser;

class LatexTest {
  @TempDir Path folder;

  @Test
  void aMinusIsNoHyphenAndEveryCharacterIsAscii() {
    assertThat(LatexText.of("s3-fifo: -0.5 (-2), 1e-5, ≥ 4 µs"))
        .isEqualTo("s3-fifo: $-$0.5 ($-$2), 1e-5, $\\geq$ 4 $\\mu$s");
    assertThat(LatexText.of("§ 2, KB")).isEqualTo("{\\S} 2, KB");
    assertThat(LatexText.of("Zürich Zu\u0308rich 中"))
        .isEqualTo("Z\\\"{u}rich Z\\\"{u}rich {[}U+4E2D]");
  }

  @Test
  void everyPieceOfAWideTableNamesItsRows() {
    List<String> header = IntStream.range(0, 20).mapToObj(column -> "figure" + column).toList();
    String tex =
        Latex.of(page(List.of(new Block.Table(header, List.of(row("vip", "a"), row("vip", "b"))))));
    long pieces = tex.lines().filter(line -> line.startsWith("\\toprule")).count();
    assertThat(pieces).isGreaterThan(2);
    assertThat(tex.lines().filter(line -> line.startsWith("vip & b & "))).hasSize((int) pieces);
    header.subList(2, 20).forEach(name -> assertThat(tex).containsOnlyOnce(name + " "));
  }

  @Test
  void pdflatexSetsAnyTableWithinThePageOfAnArticle() throws Exception {
    Random random = new Random(1);
    String[] words = {
      "cache ≥ 400",
      "-0.123 +/- 0.045",
      "WWWWMMMM",
      "[x]",
      "*",
      "a_b%&#$",
      "\\input{x}",
      "中文中文",
      "Łódź",
      "😀",
      "--set",
      "12,345",
      "Ω°²",
      "e\u0301\u0323",
      "mw".repeat(30),
      "a/b/c~^<>|"
    };
    List<Block> tables = new ArrayList<>();
    for (int table = 0; table < 30; table++) {
      int columns = 1 + random.nextInt(14);
      Supplier<List<String>> row =
          () ->
              Stream.generate(
                      () ->
                          random
                              .ints(1 + random.nextInt(2), 0, words.length)
                              .mapToObj(word -> words[word])
                              .collect(Collectors.joining(" ")))
                  .limit(columns)
                  .toList();
      tables.add(
          new Block.Table(row.get(), Stream.generate(row).limit(random.nextInt(5)).toList()));
    }
    Files.writeString(folder.resolve("tables.tex"), Latex.of(page(tables)));
    Files.writeString(
        folder.resolve("paper.tex"),
        "\\documentclass{article}\\usepackage{booktabs}\\begin{document}\\input{tables}\\end{document}");
    assumeTrue(
        Browser.onPath("pdflatex").isPresent() || "true".equals(System.getenv("CI")),
        "needs pdflatex");

    Process latex =
        new ProcessBuilder("pdflatex", "-interaction=nonstopmode", "paper.tex")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String log = new String(latex.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);

    assertThat(latex.waitFor()).as(log).isZero();
    assertThat(log).contains("Output written").doesNotContain("Overfull \\hbox");
  }

  private static List<String> row(String first, String second) {
    return Stream.concat(Stream.of(first, second), Stream.generate(() -> "0.123").limit(18))
        .toList();
  }

  private static Page page(List<Block> blocks) {
    return new Page("t", "s", List.of(new Page.Section("≥", blocks)));
  }
}
