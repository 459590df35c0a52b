package org.phycache.deploy.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Tells the double-byte code pages of Japanese and Chinese Windows from Western text. Read as
 * windows-1252, their second bytes would pass for backslashes and brackets.
 */
final class CodePages {
  /**
   * Most Japanese text is valid GBK too, while Chinese text read as Japanese is half-width kana.
   */
  private static final List<Charset> DOUBLE_BYTE =
      List.of(Charset.forName("windows-31j"), Charset.forName("GBK"));

  private static final String LETTER = "[\\p{IsHan}\\p{InHiragana}\\p{InKatakana}]";

  /** Accents pair up by chance only inside a Western word, and apostrophes before its end. */
  private static final Pattern WORD =
      Pattern.compile(LETTER + "{2}|(?<![A-Za-z])" + LETTER + "(?![A-Za-z])");

  private static final Pattern UNLIKELY = Pattern.compile("[\\uFF61-\\uFF9F\\p{Co}]");

  private CodePages() {}

  /** Empty for UTF-8, and for text that is in neither. */
  static Optional<Charset> doubleByte(byte[] bytes) {
    return decode(bytes, UTF_8).isPresent()
        ? Optional.empty()
        : DOUBLE_BYTE.stream()
            .filter(
                charset ->
                    decode(bytes, charset)
                        .filter(text -> WORD.matcher(text).find() && !UNLIKELY.matcher(text).find())
                        .isPresent())
            .findFirst();
  }

  private static Optional<CharBuffer> decode(byte[] bytes, Charset charset) {
    try {
      return Optional.of(charset.newDecoder().decode(ByteBuffer.wrap(bytes)));
    } catch (CharacterCodingException notInIt) {
      return Optional.empty();
    }
  }
}
