package org.phycache.common.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class Sha256Test {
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
