package org.phycache.deploy.input.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.phycache.error.BadInput;

class TextFilesTest {
  private static final String TEXT = "# café, 5 €\nseed = 1\n";
  private static final int LIMIT = 1 << 22;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void byteOrderMarkDecidesTheEncodingAndIsDropped(String charset) throws IOException {
    assertThat(TextFiles.readSmall(save("\uFEFF" + TEXT, charset), LIMIT).content())
        .isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
  void encodingIsFoundWithoutAMark(String charset) throws IOException {
    assertThat(TextFiles.readSmall(save(TEXT, charset), LIMIT).content()).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "windows-1252"})
  void encodingIsFoundAfterAMegabyteOfAscii(String charset) throws IOException {
    String text = "ascii\n".repeat(200_000) + TEXT.repeat(50_000);
    assertThat(TextFiles.readSmall(save(text, charset), LIMIT).content()).isEqualTo(text);
  }

  @Test
  void bytesThatWindows1252LacksStayDistinct() throws IOException {
    assertThat(TextFiles.readSmall(save("\u0081 \u008d\n", "ISO-8859-1"), LIMIT).content())
        .isEqualTo("\u0081 \u008d\n");
  }

  @Test
  void everyLineEndingBecomesLineFeed() throws IOException {
    assertThat(TextFiles.readSmall(save("a\r\nb\rc\n\r\nd", "UTF-8"), LIMIT).content())
        .isEqualTo("a\nb\nc\n\nd\n");
  }

  @Test
  void sizeLimitIsExact() throws IOException {
    Path file = save("1234\n", "UTF-8");
    assertThat(TextFiles.readSmall(file, 5).content()).isEqualTo("1234\n");
    assertRefused(file, 4, "larger than 4 bytes");
  }

  @Test
  void missingFileAndDirectoryAreRefused() {
    assertRefused(folder.resolve("absent"), LIMIT, "absent: no such file");
    assertRefused(folder, LIMIT, "is a directory");
  }

  @ParameterizedTest
  @CsvSource({
    "1f8b0800, gzip",
    "425a6839314159265359, bzip2",
    "504b03041400, .xlsx",
    "0100000002000000030000000400, binary",
    "616263640a656600666768696a6b, :2: the line has a NUL byte"
  })
  void fileThatIsNotTextIsNamedForWhatItIs(String hex, String kind) throws IOException {
    assertRefused(Files.write(folder.resolve("data"), HexFormat.of().parseHex(hex)), LIMIT, kind);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200_000})
  void changeOfEncodingIsRefusedAtItsLine(int utf8Lines) throws IOException {
    Path file = save("é\n".repeat(utf8Lines), "UTF-8");
    Files.writeString(file, "é\n", ISO_8859_1, StandardOpenOption.APPEND);
    assertRefused(file, LIMIT, ":" + (utf8Lines + 1) + ": the line is not valid UTF-8");
  }

  @Test
  void namedEncodingIsUsedUnlessAMarkSaysOtherwise() throws IOException {
    Charset cyrillic = Charset.forName("windows-1251");
    try (TextLines lines =
        TextFiles.open(
            UnpackedFile.open(save("кино", "windows-1251"), new UnpackedFile.Allowance(99)),
            cyrillic,
            "key",
            9)) {
      assertThat(lines.next()).isEqualTo("кино");
    }
    try (TextLines lines =
        TextFiles.open(
            UnpackedFile.open(save("\uFEFFкино", "UTF-8"), new UnpackedFile.Allowance(99)),
            cyrillic,
            "key",
            9)) {
      assertThat(lines.next()).isEqualTo("кино");
    }
  }

  @Test
  void peekingConsumesNothing() throws IOException {
    try (TextLines lines =
        TextFiles.open(
            UnpackedFile.open(save("a\nb\n", "UTF-8"), new UnpackedFile.Allowance(99)),
            null,
            "key",
            9)) {
      assertThat(lines.peek(5)).containsExactly("a", "b");
      assertThat(lines.next()).isEqualTo("a");
      assertThat(lines.number()).isEqualTo(1);
    }
  }

  @Test
  void overlongLineIsRefusedAtItsNumber() throws IOException {
    try (TextLines lines =
        TextFiles.open(
            UnpackedFile.open(save("abc\nabcd\n", "UTF-8"), new UnpackedFile.Allowance(99)),
            UTF_8,
            "key",
            3)) {
      assertThat(lines.next()).isEqualTo("abc");
      assertThatThrownBy(lines::next).hasMessageContaining(":2: the line is longer than 3");
    }
  }

  private Path save(String text, String charset) throws IOException {
    return Files.writeString(folder.resolve("input"), text, Charset.forName(charset));
  }

  private static void assertRefused(Path file, int maxBytes, String cause) {
    assertThatThrownBy(() -> TextFiles.readSmall(file, maxBytes))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(cause);
  }
}
