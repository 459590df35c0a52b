package org.phycache.common.metrics;

import static java.lang.Integer.rotateRight;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;

/** SHA-256, by FIPS 180-4. The JDK's own hides its state, and so cannot be part of a checkpoint. */
final class Sha256 {
  private static final int BLOCK_BYTES = 64;

  /**
   * The fractions of the cube roots of the first 64 primes, and of the square roots of the first 8.
   */
  private static final int[] ROUNDS =
      primes(64).map(prime -> fraction(StrictMath.cbrt(prime))).toArray();

  private static final int[] START = primes(8).map(prime -> fraction(Math.sqrt(prime))).toArray();

  private final int[] hash = START.clone();
  private final int[] block = new int[BLOCK_BYTES / Integer.BYTES];
  private long length;

  void addByte(int value) {
    int at = (int) (length++ % BLOCK_BYTES);
    block[at / 4] = block[at / 4] << Byte.SIZE | (value & 0xff);
    if (at == BLOCK_BYTES - 1) {
      compress();
    }
  }

  /** The highest byte first. */
  void addInt(int value) {
    int at = (int) (length % BLOCK_BYTES);
    int held = at % 4 * Byte.SIZE;
    block[at / 4] = held == 0 ? value : block[at / 4] << (Integer.SIZE - held) | value >>> held;
    length += Integer.BYTES;
    if (at / 4 == block.length - 1) {
      compress();
    }
    // The next word's bytes enter at its low end, and push out what stands above them.
    if (held > 0) {
      block[(at / 4 + 1) % block.length] = value;
    }
  }

  /** Of the bytes so far. More may follow. */
  byte[] digest() {
    Sha256 end = new Sha256();
    System.arraycopy(hash, 0, end.hash, 0, hash.length);
    System.arraycopy(block, 0, end.block, 0, block.length);
    end.length = length;
    end.addByte(0x80);
    while (end.length % BLOCK_BYTES != BLOCK_BYTES - Long.BYTES) {
      end.addByte(0);
    }
    end.addInt((int) (length >>> 29));
    end.addInt((int) (length << 3));
    ByteBuffer bytes = ByteBuffer.allocate(hash.length * Integer.BYTES);
    IntStream.of(end.hash).forEach(bytes::putInt);
    return bytes.array();
  }

  /** The block doubles as the last 16 words of the schedule. */
  private void compress() {
    int a = hash[0];
    int b = hash[1];
    int c = hash[2];
    int d = hash[3];
    int e = hash[4];
    int f = hash[5];
    int g = hash[6];
    int h = hash[7];
    for (int t = 0; t < ROUNDS.length; t++) {
      if (t >= 16) {
        int x = block[(t + 1) & 15];
        int y = block[(t + 14) & 15];
        block[t & 15] +=
            (rotateRight(x, 7) ^ rotateRight(x, 18) ^ (x >>> 3))
                + block[(t + 9) & 15]
                + (rotateRight(y, 17) ^ rotateRight(y, 19) ^ (y >>> 10));
      }
      int first =
          h
              + (rotateRight(e, 6) ^ rotateRight(e, 11) ^ rotateRight(e, 25))
              + ((e & f) ^ (~e & g))
              + ROUNDS[t]
              + block[t & 15];
      int second =
          (rotateRight(a, 2) ^ rotateRight(a, 13) ^ rotateRight(a, 22))
              + ((a & b) ^ (a & c) ^ (b & c));
      h = g;
      g = f;
      f = e;
      e = d + first;
      d = c;
      c = b;
      b = a;
      a = first + second;
    }
    hash[0] += a;
    hash[1] += b;
    hash[2] += c;
    hash[3] += d;
    hash[4] += e;
    hash[5] += f;
    hash[6] += g;
    hash[7] += h;
  }

  private static IntStream primes(int count) {
    return IntStream.iterate(2, n -> n + 1)
        .filter(n -> IntStream.range(2, n).noneMatch(factor -> n % factor == 0))
        .limit(count);
  }

  private static int fraction(double root) {
    return (int) (long) Math.scalb(root, Integer.SIZE);
  }
}
