package org.phycache.server.vip;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.model.Mode;
import org.phycache.server.radio.RadioRates;
import org.phycache.server.radio.UserScheduler;

/** Algorithm 2 maximises the sum over all links of rate times the fall in VIP count along it. */
class SlotObjectiveTest {
  private static final int OBJECTS = 3;

  /** Less than any positive count, so that a backhaul's whole rate shows in the counts. */
  private static final long BACKHAUL = 7;

  /** The counts at the slot's start, by cell and object, and each mode's rates. */
  @SuppressWarnings("ArrayRecordComponent") // Slots are never compared.
  private record Slot(
      List<long[]> users,
      List<long[]> stations,
      Map<Mode, long[]> rates,
      int bias,
      boolean[][] usable) {
    long price(int cell, int object) {
      return stations.get(cell)[object]
          + (usable[cell][object] ? 0 : bias * LongStream.of(stations.get(cell)).sum());
    }

    long gain(Mode mode, int user, int object, long bits) {
      long price =
          mode == Mode.COMP
              ? IntStream.range(0, users.size()).mapToLong(cell -> price(cell, object)).sum()
              : price(user, object);
      return bits * (users.get(user)[object] - price);
    }

    /** The best of every choice of an object, or none, for this cell's links and the later ones. */
    long best(Mode mode, int cell) {
      if (cell == users.size()) {
        return 0;
      }
      long best = 0;
      for (int sent = -1; sent < OBJECTS; sent++) {
        for (int drained = 0; drained < OBJECTS; drained++) {
          long radio = sent < 0 ? 0 : gain(mode, cell, sent, rates.get(mode)[cell]);
          best =
              Math.max(best, radio + BACKHAUL * stations.get(cell)[drained] + best(mode, cell + 1));
        }
      }
      return best;
    }
  }

  @Property(seed = "2", tries = 500)
  void algorithmTwoEqualsExhaustiveSearch(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 3) int cells,
      @ForAll @IntRange(max = 1) int bias) {
    Random random = new Random(seed);
    boolean[][] usable = new boolean[cells][OBJECTS];
    for (int place = 0; place < cells * OBJECTS; place++) {
      usable[place / OBJECTS][place % OBJECTS] = random.nextBoolean();
    }
    Slot slot =
        new Slot(
            Stream.generate(() -> draw(random, OBJECTS, 12 + 12 * bias)).limit(cells).toList(),
            Stream.generate(() -> draw(random, OBJECTS, 5)).limit(cells).toList(),
            Map.of(Mode.COMP, draw(random, cells, 9), Mode.COORDINATED, draw(random, cells, 4)),
            bias,
            usable);

    assertThat(achieved(slot))
        .isEqualTo(Math.max(slot.best(Mode.COMP, 0), slot.best(Mode.COORDINATED, 0)));
  }

  private static long achieved(Slot slot) {
    int cells = slot.users().size();
    VipCounts counts = new VipCounts(Topology.onePerCell(cells).clusterOf(0));
    for (int cell = 0; cell < cells; cell++) {
      for (int object = 0; object < OBJECTS; object++) {
        counts.setUsable(cell, object, slot.usable()[cell][object]);
        counts.addAtUser(cell, object, slot.users().get(cell)[object]);
        counts.addAtStation(cell, object, slot.stations().get(cell)[object]);
      }
    }
    long[] gain = {0};
    long[][] added = new long[cells][OBJECTS];
    Forwarding.Listener listener =
        (now, user, object, mode, bits) -> {
          assertThat(bits).isEqualTo(slot.rates().get(mode)[user]);
          gain[0] += slot.gain(mode, user, object, bits);
          for (int cell = 0; cell < cells; cell++) {
            added[cell][object] += mode == Mode.COMP || cell == user ? bits : 0;
          }
        };
    RadioRates offers =
        (now, lineup) ->
            System.arraycopy(slot.rates().get(lineup.mode()), 0, lineup.bits(), 0, cells);
    new Forwarding(
            Scenario.parse(
                "scheme = paper, cache.read-rate = 0 bps, control.backhaul-bias = " + slot.bias()),
            counts,
            offers,
            UserScheduler.BY_WEIGHT,
            listener)
        .run(0, LongStream.generate(() -> BACKHAUL).limit(cells).toArray(), true);
    for (int cell = 0; cell < cells; cell++) {
      for (int object = 0; object < OBJECTS; object++) {
        long before = slot.stations().get(cell)[object];
        gain[0] += before * (before + added[cell][object] - counts.stationBits(cell, object));
      }
    }
    return gain[0];
  }

  private static long[] draw(Random random, int length, int levels) {
    return random.longs(length, 0, levels).map(level -> 10 * level).toArray();
  }
}
