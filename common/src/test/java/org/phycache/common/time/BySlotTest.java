package org.phycache.common.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BySlotTest {
  @Property(seed = "1")
  void itAgreesWithAStableSortHoweverFarApartTheSlotsAre(
      @ForAll List<@IntRange(max = 20) Integer> slots, @ForAll @IntRange(max = 20) int spread) {
    List<Integer> places = IntStream.range(0, slots.size()).boxed().toList();
    assertThat(BySlot.sorted(new ArrayList<>(places), place -> 7 + (slots.get(place) << spread)))
        .isEqualTo(places.stream().sorted(Comparator.comparing(slots::get)).toList());
  }
}
