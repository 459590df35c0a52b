package org.phycache.server.channel;

import java.nio.file.Path;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Loss;
import org.phycache.common.settings.Dimension;

/** A loss of {@code interceptDb} at 1 m, and ten times the exponent for each decade from there. */
record LogDistance(
    double interceptDb, double exponent, double shadowingDb, double correlationMetres)
    implements PathLoss {
  static LogDistance read(Scenario scenario) {
    return new LogDistance(
        scenario
            .get("radio.log-distance.intercept")
            .quantity(Dimension.GAIN, "0 dB", "200 dB")
            .doubleValue(),
        scenario.get("radio.log-distance.exponent").number(1, 8),
        scenario
            .get("radio.log-distance.shadowing")
            .quantity(Dimension.GAIN, "0 dB", "20 dB")
            .doubleValue(),
        scenario
            .get("radio.log-distance.correlation")
            .quantity(Dimension.DISTANCE, "1 m", "10 km")
            .doubleValue());
  }

  @Override
  public Loss of(Path path) {
    return new Loss(
        interceptDb + 10 * exponent * StrictMath.log10(path.metres()),
        shadowingDb,
        correlationMetres);
  }

  @Override
  public boolean isRandom() {
    return shadowingDb > 0;
  }
}
