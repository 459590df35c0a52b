package org.phycache.server.grant;

import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.RadioRates;

/**
 * Takes the mode with the larger sum of ready chunks times rate. A tie goes to coordinated.
 *
 * @param compWeight multiplies CoMP's sum; 1 for plain max-weight
 */
public record MaxWeightRadio(RadioRates rates, double compWeight) implements RadioPolicy {
  @Override
  public Lineup choose(int slot, Lineup comp, Lineup coordinated) {
    double coordinatedSum = rates.weightedSum(slot, coordinated);
    return compWeight * rates.weightedSum(slot, comp) > coordinatedSum ? comp : coordinated;
  }
}
