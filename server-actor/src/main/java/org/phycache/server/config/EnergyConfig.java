package org.phycache.server.config;

import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Dimension;

/** The keys under {@code energy}. */
public record EnergyConfig(
    double antennaWatts, double slope, double joulesPerBit, double wattsPerByte) {
  public static EnergyConfig read(Scenario scenario) {
    return new EnergyConfig(
        scenario
                .get("energy.antenna-power")
                .quantity(Dimension.POWER, "0 W", "1000000 W")
                .doubleValue()
            / 1000,
        scenario.get("energy.slope").number(0, 1000),
        scenario.get("energy.link-joules-per-bit").number(0, 1),
        scenario.get("energy.cache-watts-per-byte").number(0, 1));
  }
}
