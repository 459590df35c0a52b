package org.phycache.common.random;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** The library's sampler is the oracle. About one draw in a hundred takes its slow way. */
class GaussiansTest {
  private static final int DRAWS = 2000;

  @Property(seed = "1", tries = 50)
  void aStreamGivesTheLibrarysNumbers(@ForAll long seed, @ForAll int index) {
    double[] deviations = new double[DRAWS];
    Arrays.setAll(deviations, at -> 1 + at % 3);
    double[] drawn = new double[DRAWS];
    new Gaussians().fill(RandomStream.FADING, seed, index, deviations, drawn);

    ZigguratSampler.NormalizedGaussian oracle =
        ZigguratSampler.NormalizedGaussian.of(RandomStream.FADING.open(seed, index));
    assertThat(drawn)
        .isEqualTo(
            Arrays.stream(deviations).map(deviation -> deviation * oracle.sample()).toArray());
  }

  @Property(seed = "2", tries = 50)
  void aCounterGivesTheLibrarysNumbersAcrossCalls(@ForAll long state) {
    double[] drawn = new double[DRAWS];
    Gaussians gaussians = new Gaussians();
    gaussians.fill(gaussians.fill(state, 2, drawn, 0, 700), 2, drawn, 700, DRAWS);

    ZigguratSampler.NormalizedGaussian oracle =
        ZigguratSampler.NormalizedGaussian.of(new SplitMix64(state + RandomStream.GOLDEN_GAMMA));
    assertThat(drawn).isEqualTo(oracle.samples(DRAWS).map(number -> 2 * number).toArray());
  }
}
