package org.phycache.common.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class Sha256Test {
  @Test
  void aWordMayStartAtAnyByte() {
    SplittableRandom random = new SplittableRandom(2);
    ByteBuffer bytes = ByteBuffer.allocate(2000);
    Sha256 own = new Sha256();
    while (bytes.remaining() > Integer.BYTES) {
      int value = random.nextInt();
      if (value % 3 == 0) {
        own.addByte(value);
        bytes.put((byte) value);
      } else {
        own.addInt(value);
        bytes.putInt(value);
      }
      assertThat(own.digest())
          .isEqualTo(Digest.sha256().digest(Arrays.copyOf(bytes.array(), bytes.position())));
    }
  }

  @Test
  void everyPrefixHasTheJdksHash() {
    byte[] bytes = new byte[300];
    new SplittableRandom(1).nextBytes(bytes);
    Sha256 own = new Sha256();
    for (int length = 0; length < bytes.length; length++) {
      assertThat(own.digest()).isEqualTo(Digest.sha256().digest(Arrays.copyOf(bytes, length)));
      own.addByte(bytes[length]);
    }
  }
}
