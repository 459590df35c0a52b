package org.phycache.common.packet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SerialSetTest {
  private static final long PAST_AN_INT = 1L << 40;

  @Property(seed = "1")
  void itHoldsWhatAPlainSetHolds(@ForAll long seed) {
    Random random = new Random(seed);
    SerialSet ranges = new SerialSet();
    Set<Long> plain = new HashSet<>();
    for (int change = 0; change < 100; change++) {
      long serial = PAST_AN_INT + random.nextInt(30);
      if (random.nextBoolean()) {
        assertThat(ranges.add(serial)).isEqualTo(plain.add(serial));
      } else {
        ranges.remove(serial);
        plain.remove(serial);
      }
    }
    Ranges sent = ranges.ranges();
    for (long serial = PAST_AN_INT - 1; serial <= PAST_AN_INT + 30; serial++) {
      assertThat(ranges.contains(serial))
          .isEqualTo(plain.contains(serial))
          .isEqualTo(sent.contains(serial));
    }
  }

  @Test
  void itsSizeFollowsItsGapsAndNotItsMembers() {
    SerialSet set = new SerialSet();
    LongStream.range(0, 100_000).filter(serial -> serial != 7 && serial != 70).forEach(set::add);
    assertThat(set.ranges().bounds().toLongArray()).containsExactly(0, 7, 8, 70, 71, 100_000);

    set.limitGaps(1);

    assertThat(set.ranges().bounds().toLongArray()).containsExactly(0, 70, 71, 100_000);
  }
}
