package org.phycache.server.radio;

import java.util.Arrays;
import org.phycache.common.config.Scenario;
import org.phycache.model.Mode;
import org.phycache.server.channel.Fading;
import org.phycache.server.channel.Layout;

/**
 * Asks a precoder that uses weights, when the weights are known. A slot's channel depends only on
 * the seed, so the server draws it again instead of being sent it.
 */
public final class WeightedOffers implements Offers {
  private final Offers computedAhead;
  private final Fading fading;
  private final ModeRadio comp;
  private final ModeRadio coordinated;

  private WeightedOffers(
      Offers computedAhead, Fading fading, ModeRadio comp, ModeRadio coordinated) {
    this.computedAhead = computedAhead;
    this.fading = fading;
    this.comp = comp;
    this.coordinated = coordinated;
  }

  /** {@code computedAhead} itself, unless a precoder uses weights. */
  public static Offers over(Offers computedAhead, Scenario scenario) {
    ModeRadio comp = new ModeRadio(scenario, Mode.COMP);
    ModeRadio coordinated = new ModeRadio(scenario, Mode.COORDINATED);
    return comp.usesWeights() || coordinated.usesWeights()
        ? new WeightedOffers(
            computedAhead, new Fading(scenario, Layout.of(scenario)), comp, coordinated)
        : computedAhead;
  }

  @Override
  public void rates(int slot, Mode mode, double[] weights, long[] bits) {
    ModeRadio radio = mode == Mode.COMP ? comp : coordinated;
    if (!radio.usesWeights()) {
      computedAhead.rates(slot, mode, weights, bits);
    } else if (!anyPositive(weights)) {
      Arrays.fill(bits, 0);
    } else {
      radio.rates(slot, fading.draw(slot), weights, bits, 0);
    }
  }

  private static boolean anyPositive(double[] weights) {
    for (double weight : weights) {
      if (weight > 0) {
        return true;
      }
    }
    return false;
  }
}
