package org.phycache.deploy.input.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.phycache.error.BadInput;

/** What the first bytes of a file say about the rest. */
final class FileHead {
  static final int BYTES = 4096;

  private record Mark(String hex, Charset charset) {}

  private record Signature(String hex, String kind, String cure) {}

  // UTF-32LE stands before UTF-16LE, whose mark is a prefix of its own.
  private static final List<Mark> MARKS =
      List.of(
          new Mark("efbbbf", UTF_8),
          new Mark("fffe0000", Charset.forName("UTF-32LE")),
          new Mark("0000feff", Charset.forName("UTF-32BE")),
          new Mark("fffe", UTF_16LE),
          new Mark("feff", UTF_16BE));

  private static final String UNPACK = "Decompress it first.";
  private static final String EXPORT = "Save its content as plain text.";
  private static final List<Signature> SIGNATURES =
      List.of(
          new Signature("1f8b", "compressed with gzip", UNPACK),
          new Signature("425a683.314159", "compressed with bzip2", UNPACK),
          new Signature("fd377a585a", "compressed with xz", UNPACK),
          new Signature("28b52ffd", "compressed with zstd", UNPACK),
          new Signature(
              "504b0304",
              "a zip archive or an Office document such as .xlsx",
              "Unpack it, or save its content as plain text."),
          new Signature("d0cf11e0", "an Office document such as .xls", EXPORT),
          new Signature("5041523115", "a Parquet table", EXPORT),
          new Signature("255044462d", "a PDF document", EXPORT),
          new Signature("7b5c727466", "rich text (RTF)", EXPORT));

  private final byte[] bytes;
  private final String hex;

  FileHead(byte[] bytes) {
    this.bytes = bytes;
    this.hex = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8));
  }

  /** The character set that a byte-order mark declares. */
  Optional<Charset> marked() {
    return MARKS.stream().filter(mark -> hex.startsWith(mark.hex())).map(Mark::charset).findFirst();
  }

  /** UTF-16 without a mark: digits, separators and line ends leave zeros on one side of a pair. */
  Optional<Charset> unmarkedUtf16() {
    long even = zeros(0);
    long odd = zeros(1);
    if (Math.max(even, odd) * 10 <= bytes.length || Math.min(even, odd) * 4 > Math.max(even, odd)) {
      return Optional.empty();
    }
    return Optional.of(odd > even ? UTF_16LE : UTF_16BE);
  }

  /** Refuses the file unless its start looks like text in the given character set. */
  void requireText(String place, Charset charset) {
    for (Signature signature : SIGNATURES) {
      if (hex.matches(signature.hex() + ".*")) {
        throw new BadInput(place, "the file is " + signature.kind(), signature.cure());
      }
    }
    String text = new String(bytes, charset).replaceAll("\0{8,}", "");
    long controls = text.chars().filter(c -> c < ' ' && !Character.isWhitespace(c)).count();
    // A stray control character or two is a flaw of a text file, and is better reported by line.
    if (controls > 2 + text.length() / 20) {
      throw new BadInput(place, "the file is binary, not text", EXPORT);
    }
  }

  private long zeros(int side) {
    return IntStream.range(0, bytes.length / 2).filter(i -> bytes[2 * i + side] == 0).count();
  }
}
