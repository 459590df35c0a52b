package org.phycache.common.config;

/** The keys under {@code radio}. The server module resolves the precoder's name. */
public record RadioConfig(
    Setting precoder,
    double bandwidthHz,
    int bsAntennas,
    int userAntennas,
    double powerDbm,
    double noiseFigureDb) {
  static RadioConfig read(Settings settings) {
    return new RadioConfig(
        settings.get("radio.precoder"),
        settings
            .get("radio.bandwidth")
            .quantity(Dimension.FREQUENCY, "1 Hz", "100 GHz")
            .doubleValue(),
        settings.get("radio.bs-antennas").integer(1, 64),
        settings.get("radio.user-antennas").integer(1, 1),
        settings.get("radio.power").dbm(),
        settings
            .get("radio.noise-figure")
            .quantity(Dimension.GAIN, "0 dB", "100 dB")
            .doubleValue());
  }
}
