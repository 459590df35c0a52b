package org.phycache.deploy.input.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into characters in one pass, so that a pipe reads like a file.
 *
 * <p>Unlike {@link java.io.InputStreamReader}, it hands over every character before a malformed
 * one, which lets the caller name the line, and it can leave the choice between UTF-8 and
 * windows-1252 until the first byte that is not ASCII.
 */
final class Decoder {
  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final char REPLACEMENT = '\uFFFD';
  private static final int WINDOW_BYTES = 1 << 18;

  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(WINDOW_BYTES).flip();
  private final CharBuffer chars = CharBuffer.allocate(WINDOW_BYTES);
  private @Nullable CharsetDecoder decoder;
  private boolean ended;

  /** A null character set is chosen from the content. */
  Decoder(InputStream in, @Nullable Charset charset) {
    this.in = in;
    this.decoder = charset == null ? null : charset.newDecoder();
  }

  String charsetName() {
    return (decoder == null ? UTF_8 : decoder.charset()).name();
  }

  /** The next characters, in a buffer that the next call reuses. It is empty at the end. */
  CharBuffer next() throws IOException {
    chars.clear();
    do {
      refill();
      if (decoder == null && bytes.hasRemaining() && bytes.get(0) < 0) {
        decoder = (windowIsUtf8() ? UTF_8 : WINDOWS_1252).newDecoder();
      }
      if (decoder == null) {
        copyAscii();
      } else {
        decode(decoder);
      }
    } while (chars.position() == 0 && !ended);
    return chars.flip();
  }

  private void refill() throws IOException {
    bytes.compact();
    if (!ended) {
      int count = in.readNBytes(bytes.array(), bytes.position(), bytes.remaining());
      ended = count < bytes.remaining();
      bytes.position(bytes.position() + count);
    }
    bytes.flip();
  }

  // A code page seldom forms valid UTF-8 by chance. Where much of the text does, the file mixes two
  // encodings, and is better refused at the first bad line than read with one name spelt two ways.
  private boolean windowIsUtf8() {
    if (!UTF_8.newDecoder().decode(bytes.duplicate(), chars.duplicate(), ended).isError()) {
      return true;
    }
    CharBuffer text = UTF_8.decode(bytes.duplicate());
    long malformed = text.chars().filter(c -> c == REPLACEMENT).count();
    long beyondAscii = text.chars().filter(c -> c > Byte.MAX_VALUE).count();
    return 2 * malformed <= beyondAscii;
  }

  private void copyAscii() {
    while (bytes.hasRemaining() && bytes.get(bytes.position()) >= 0) {
      chars.put((char) bytes.get());
    }
  }

  private void decode(CharsetDecoder chosen) throws IOException {
    CoderResult result = chosen.decode(bytes, chars, ended);
    // Five bytes have no meaning in windows-1252. Keeping their values, as Windows does, keeps
    // names distinct that were written in some other code page.
    while (result.isError() && chosen.charset().equals(WINDOWS_1252)) {
      chars.put((char) Byte.toUnsignedInt(bytes.get()));
      result = chosen.decode(bytes, chars, ended);
    }
    if (result.isError() && chars.position() == 0) {
      result.throwException();
    }
  }
}
