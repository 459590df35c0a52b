package org.phycache.common.packet;

import java.nio.ByteBuffer;
import java.util.zip.CRC32C;
import org.phycache.common.network.Catalog;
import org.phycache.common.network.ServedFiles;
import org.phycache.common.random.RandomStream;

/**
 * A chunk's content. The checksum covers the chunk's name too, so another chunk's bytes fail it.
 */
public record Payload(Bytes bytes, int checksum) {
  /** What a DP carries when payloads are off. */
  public static final Payload NONE = new Payload(Bytes.EMPTY, 0);

  /** What the content server has for one chunk of so many bits. */
  public static Payload read(Catalog catalog, int object, int index, long bits) {
    ServedFiles files = catalog.files();
    if (files == null || !catalog.isFile(object)) {
      return of(object, index, catalog.payloadBytes(bits));
    }
    byte[] content = files.read(object - ServedFiles.FIRST_OBJECT, index);
    return new Payload(new Bytes(content), checksum(object, index, content));
  }

  /** The content of a synthetic chunk, made from its ids. */
  public static Payload of(int object, int index, int length) {
    if (length == 0) {
      return NONE;
    }
    byte[] content = new byte[length];
    RandomStream.CONTENT.open(object, index).nextBytes(content);
    return new Payload(new Bytes(content), checksum(object, index, content));
  }

  /** The same with one bit flipped: in the bytes, or in the checksum if there are none. */
  public Payload corrupted() {
    if (bytes.length() == 0) {
      return new Payload(bytes, checksum ^ 1);
    }
    byte[] damaged = bytes.array().clone();
    damaged[damaged.length / 2] ^= 1;
    return new Payload(new Bytes(damaged), checksum);
  }

  public boolean isIntact(int object, int index) {
    return checksum == checksum(object, index, bytes.array());
  }

  private static int checksum(int object, int index, byte[] content) {
    if (content.length == 0) {
      return 0;
    }
    CRC32C crc = new CRC32C();
    crc.update(ByteBuffer.allocate(2 * Integer.BYTES).putInt(object).putInt(index).flip());
    crc.update(content);
    return (int) crc.getValue();
  }
}
