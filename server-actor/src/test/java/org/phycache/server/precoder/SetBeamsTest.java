package org.phycache.server.precoder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.junit.jupiter.api.Test;
import org.phycache.plugin.radio.Channel;
import org.phycache.server.config.SetsConfig;

class SetBeamsTest {
  @Property(seed = "1")
  void theKernelAgreesWithEjmlAndNoStationExceedsItsPower(
      @ForAll @IntRange(min = 1, max = 7) int cells,
      @ForAll boolean matched,
      @ForAll @IntRange(max = 3) int tenthsOfError,
      @ForAll long seed) {
    Random random = new Random(seed);
    int size = 1 + random.nextInt(cells);
    double error = tenthsOfError / 10.0;
    SetBeamsByEjml.Slot slot =
        SetBeamsByEjml.Slot.draw(random, cells, size, Math.pow(10, random.nextInt(6) - 1), 0.3);
    Sinrs sinrs = new Sinrs(cells);
    double[] power = new double[cells];

    new SetBeams(cells, 2, new SetsConfig(size, false, matched), error, false)
        .serve(slot.estimate(), slot.truth(), slot.senders(), slot.gains(), sinrs, power);

    ZMatrixRMaj beams = SetBeamsByEjml.beams(slot, matched, error);
    assertClose(sinrs.real(), SetBeamsByEjml.sinrs(slot.truth(), beams, slot.gains(), 0));
    assertClose(
        sinrs.expected(), SetBeamsByEjml.sinrs(slot.estimate(), beams, slot.gains(), error));
    assertClose(power, SetBeamsByEjml.power(beams));
    assertThat(DoubleStream.of(power).max().orElseThrow()).isLessThan(1 + 1e-12);
  }

  @Property(seed = "1", tries = 30)
  void withAllStationsAndAStrongPerfectChannelTheBeamsAreZeroForcing(
      @ForAll @IntRange(min = 2, max = 7) int cells, @ForAll long seed) {
    SetBeamsByEjml.Slot slot = SetBeamsByEjml.Slot.draw(new Random(seed), cells, cells, 1e7, 0);
    Sinrs sinrs = new Sinrs(cells);

    new SetBeams(cells, 2, new SetsConfig(cells, false, false), 0, true)
        .serve(slot.truth(), slot.truth(), slot.senders(), slot.gains(), sinrs, new double[cells]);

    ZMatrixRMaj channel = slot.truth().gains();
    ZMatrixRMaj beams =
        Matrices.hTimes(channel, Matrices.inverse(Matrices.timesH(channel, channel)));
    for (int user = 0; user < cells; user++) {
      ZMatrixRMaj beam = Matrices.block(beams, 0, user, 2 * cells, 1);
      Matrices.setBlock(beams, 0, user, Matrices.scaled(beam, 1 / Math.sqrt(Matrices.power(beam))));
    }
    double busiest = DoubleStream.of(SetBeamsByEjml.power(beams)).max().orElseThrow();
    double[] forced =
        SetBeamsByEjml.sinrs(
            slot.truth(), Matrices.scaled(beams, 1 / Math.sqrt(busiest)), slot.gains(), 0);
    IntStream.range(0, cells)
        .forEach(
            user -> assertThat(sinrs.real()[user]).isCloseTo(forced[user], withinPercentage(0.1)));
  }

  @Test
  void aUserWithTwoAntennasListensAlongItsStrongestDirection() {
    // The singular values are 3 and 1.
    Channel channel =
        new Channel(new ZMatrixRMaj(new double[][] {{2, 0, 0, 1}, {0, -1, 2, 0}}), 2, IntList.of());
    Sinrs sinrs = new Sinrs(1);

    new SetBeams(1, 2, new SetsConfig(1, false, false), 0, true)
        .serve(
            channel,
            channel,
            new IntList[] {IntList.of(0)},
            new double[][] {{1}},
            sinrs,
            new double[1]);

    assertThat(sinrs.real()[0]).isCloseTo(9, withinPercentage(1e-6));
  }

  private static void assertClose(double[] actual, double[] expected) {
    IntStream.range(0, actual.length)
        .forEach(
            member ->
                assertThat(actual[member])
                    .isCloseTo(expected[member], within(1e-7 * (1 + expected[member]))));
  }
}
