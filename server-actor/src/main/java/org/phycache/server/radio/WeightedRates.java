package org.phycache.server.radio;

import org.phycache.common.config.Scenario;
import org.phycache.model.Mode;
import org.phycache.server.channel.Fading;
import org.phycache.server.channel.Layout;

/**
 * Asks a precoder that uses weights, when the weights are known. A slot's channel depends only on
 * the seed, so the server draws it again instead of being sent it.
 */
public final class WeightedRates implements RadioRates {
  private final RadioRates computedAhead;
  private final Fading fading;
  private final ModeRadio comp;
  private final ModeRadio coordinated;

  private WeightedRates(
      RadioRates computedAhead, Fading fading, ModeRadio comp, ModeRadio coordinated) {
    this.computedAhead = computedAhead;
    this.fading = fading;
    this.comp = comp;
    this.coordinated = coordinated;
  }

  /** {@code computedAhead} itself, unless a precoder uses weights. */
  public static RadioRates over(RadioRates computedAhead, Scenario scenario) {
    ModeRadio comp = new ModeRadio(scenario, Mode.COMP);
    ModeRadio coordinated = new ModeRadio(scenario, Mode.COORDINATED);
    return comp.usesWeights() || coordinated.usesWeights()
        ? new WeightedRates(
            computedAhead, new Fading(scenario, Layout.of(scenario)), comp, coordinated)
        : computedAhead;
  }

  @Override
  public void fill(int slot, Lineup lineup) {
    ModeRadio radio = lineup.mode() == Mode.COMP ? comp : coordinated;
    if (radio.usesWeights()) {
      radio.rates(slot, fading.draw(slot), lineup.weights(), lineup.bits(), 0);
    } else {
      computedAhead.fill(slot, lineup);
    }
  }
}
