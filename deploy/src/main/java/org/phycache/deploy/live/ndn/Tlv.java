package org.phycache.deploy.live.ndn;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.packet.Bytes;

/** One element of the NDN packet format 0.3: a type, and a value of known length. */
record Tlv(long type, Bytes value) {
  /** What breaks the format. */
  static final class Malformed extends RuntimeException {
    Malformed(String cause) {
      super(cause, null, false, false);
    }
  }

  Tlv(long type, byte[] value) {
    this(type, new Bytes(value));
  }

  static Tlv of(long type, List<Tlv> children) {
    ByteArrayOutputStream value = new ByteArrayOutputStream();
    children.forEach(child -> value.writeBytes(child.encoded()));
    return new Tlv(type, value.toByteArray());
  }

  /** A NonNegativeInteger, in the fewest of 1, 2, 4 or 8 bytes. */
  static Tlv of(long type, long number) {
    return new Tlv(
        type,
        bigEndian(number, number < 1 << 8 ? 1 : number < 1 << 16 ? 2 : number < 1L << 32 ? 4 : 8));
  }

  /** The next element, or null if the input ends within it. The position is then undefined. */
  static @Nullable Tlv read(ByteBuffer input, int maxBytes) {
    int start = input.position();
    long type = varNumber(input);
    long length = type < 0 ? -1 : varNumber(input);
    if (type == 0 || type >= 1L << 32 || length > maxBytes - (input.position() - start)) {
      throw new Malformed("a type or length is out of range");
    }
    if (length < 0 || length > input.remaining()) {
      return null;
    }
    byte[] value = new byte[(int) length];
    input.get(value);
    return new Tlv(type, value);
  }

  List<Tlv> children() {
    List<Tlv> children = new ArrayList<>();
    for (ByteBuffer input = ByteBuffer.wrap(value.array()); input.hasRemaining(); ) {
      Tlv child = read(input, Integer.MAX_VALUE);
      if (child == null) {
        throw new Malformed("an element is cut short");
      }
      children.add(child);
    }
    return children;
  }

  /** Its value as a NonNegativeInteger, or the largest long if it is larger. */
  long number() {
    if (Integer.bitCount(value.length()) != 1 || value.length() > Long.BYTES) {
      throw new Malformed("a number has " + value.length() + " bytes");
    }
    return unsigned(ByteBuffer.wrap(value.array()), value.length());
  }

  byte[] encoded() {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (long number : new long[] {type, value.length()}) {
      if (number >= 253) {
        out.write(number < 1 << 16 ? 253 : 254);
      }
      out.writeBytes(bigEndian(number, number < 253 ? 1 : number < 1 << 16 ? 2 : 4));
    }
    out.writeBytes(value.array());
    return out.toByteArray();
  }

  /** Negative if the input ends within it. */
  private static long varNumber(ByteBuffer input) {
    int first = input.hasRemaining() ? Byte.toUnsignedInt(input.get()) : -1;
    if (first < 253) {
      return first;
    }
    int bytes = 2 << (first - 253);
    return input.remaining() < bytes ? -1 : unsigned(input, bytes);
  }

  private static long unsigned(ByteBuffer input, int bytes) {
    long number = 0;
    for (int place = 0; place < bytes; place++) {
      number = number << Byte.SIZE | Byte.toUnsignedInt(input.get());
    }
    return number < 0 ? Long.MAX_VALUE : number;
  }

  private static byte[] bigEndian(long number, int bytes) {
    return Arrays.copyOfRange(
        ByteBuffer.allocate(Long.BYTES).putLong(number).array(), Long.BYTES - bytes, Long.BYTES);
  }
}
