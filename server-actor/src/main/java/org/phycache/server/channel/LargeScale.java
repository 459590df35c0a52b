package org.phycache.server.channel;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.phycache.common.config.Scenario;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Keys;
import org.phycache.common.state.Wiring;

/**
 * All that lies between the base stations and a user but for fast fading: antennas, path loss and
 * shadowing. It is immutable.
 */
@Wiring
public final class LargeScale {
  private static final double THERMAL_NOISE_DBM_PER_HZ = -174;
  private static final double SIGHT_CORRELATION_METRES = 50;
  static final double LEAST_METRES = 0.01;
  private static final double NEPERS_PER_DB = StrictMath.log(10) / 10;

  /** Half of a hexagon lies within this share of the distance between sites. */
  private static final double MEDIAN_DISTANCE = 0.37;

  private final long seed;
  private final Layout layout;
  private final int sectors;
  private final PathLoss pathLoss;
  private final Antenna antenna;
  private final double stationHeight;
  private final double powerDbm;
  private final double noiseDbm;

  public LargeScale(Scenario scenario) {
    seed = scenario.seed();
    layout = Layout.ofScenario(scenario);
    sectors = scenario.network().sectors();
    pathLoss = PathLosses.create(scenario);
    antenna = Antennas.create(scenario);
    stationHeight = stationHeight(scenario);
    powerDbm = scenario.get(Keys.RADIO_POWER);
    noiseDbm =
        THERMAL_NOISE_DBM_PER_HZ
            + 10 * StrictMath.log10(scenario.get(Keys.RADIO_BANDWIDTH))
            + scenario.get(Keys.RADIO_NOISE_FIGURE);
  }

  /** In metres. */
  public static double stationHeight(Scenario scenario) {
    return scenario
        .get(Keys.RADIO_STATION_HEIGHT)
        .orElseGet(() -> PathLosses.create(scenario).usualStationHeight());
  }

  /** Whether a gain depends on the distance alone, so that the nearest station is the strongest. */
  public static boolean isPlain(Scenario scenario) {
    return !PathLosses.create(scenario).isRandom()
        && Antennas.create(scenario).equals(Antenna.OMNI)
        && scenario.network().sectors() == 1;
  }

  /**
   * Shannon's rate for a user outdoors, at the median distance from its station, without
   * interference.
   */
  public static double typicalBitsPerSecond(Scenario scenario) {
    LargeScale radio = new LargeScale(scenario);
    double metres =
        scenario
            .network()
            .userOffset()
            .orElseGet(() -> MEDIAN_DISTANCE * new Ground(scenario, radio.layout).spacing());
    return scenario.get(Keys.RADIO_BANDWIDTH)
        * StrictMath.log1p(radio.snrAt(metres))
        / StrictMath.log(2);
  }

  /**
   * Received power over noise power at a distance, where that {@link #isPlain is all} it depends
   * on.
   */
  double snrAt(double metres) {
    return StrictMath.pow(
        10,
        (powerDbm
                - pathLoss
                    .of(new PathLoss.Path(metres, stationHeight, PathLoss.Terminal.OUTDOORS, 0, 0))
                    .decibels()
                - noiseDbm)
            / 10);
  }

  /**
   * A cell's coupling gain at a place, where that {@link #isPlain depends on the distance alone}.
   */
  public double plainGainDb(int cell, Point place) {
    double metres = Math.sqrt(layout.wrap().squaredDistance(layout.stations().get(cell), place));
    return -pathLoss
        .of(
            new PathLoss.Path(
                Math.max(LEAST_METRES, metres), stationHeight, PathLoss.Terminal.OUTDOORS, 0, 0))
        .decibels();
  }

  /** Received power over noise power, for a coupling gain. */
  public double snr(double gainDb) {
    return StrictMath.exp((powerDbm + gainDb - noiseDbm) * NEPERS_PER_DB);
  }

  /** Among equals, the lowest id. */
  public static int strongest(double[] gains) {
    int best = 0;
    for (int cell = 1; cell < gains.length; cell++) {
      best = gains[cell] > gains[best] ? cell : best;
    }
    return best;
  }

  public boolean isIndoors(int user) {
    return pathLoss.drawTerminal(RandomStream.SHADOWING.open(seed, user)).indoor();
  }

  public Paths paths(int user) {
    return new Paths(this, user);
  }

  /**
   * One user's paths to all sites. Its lines of sight and its shadowing follow it as it moves. A
   * site's sectors share them. It is a plain value, so that it can follow its user to another JVM.
   */
  public static final class Paths {
    private final UniformRandomProvider random;
    private final ZigguratSampler.NormalizedGaussian gaussian;
    private final PathLoss.Terminal terminal;
    private final double[] sight;
    private final double[] clutter;
    private final double[] shadow;

    private Paths(LargeScale model, int user) {
      random = RandomStream.SHADOWING.open(model.seed, user);
      gaussian = ZigguratSampler.NormalizedGaussian.of(random);
      terminal = model.pathLoss.drawTerminal(random);
      int sites = model.layout.stations().size() / model.sectors;
      sight = new double[sites];
      clutter = new double[sites];
      shadow = new double[sites];
      for (int site = 0; site < sites; site++) {
        sight[site] = random.nextDouble();
        clutter[site] = random.nextDouble();
        shadow[site] = gaussian.sample();
      }
    }

    /**
     * Each cell's coupling gain in dB, after the user has come {@code movedMetres} to this place.
     */
    public double[] gainsDb(LargeScale model, Point place, double movedMetres) {
      Layout layout = model.layout;
      int sectors = model.sectors;
      double[] gains = new double[layout.stations().size()];
      double keepsSight = StrictMath.exp(-movedMetres / SIGHT_CORRELATION_METRES);
      for (int site = 0; site < sight.length; site++) {
        Point station = layout.wrap().nearest(layout.stations().get(site * sectors), place);
        double metres = Math.max(LEAST_METRES, Math.sqrt(station.squaredDistanceTo(place)));
        sight[site] =
            movedMetres > 0 && random.nextDouble() >= keepsSight
                ? random.nextDouble()
                : sight[site];
        PathLoss.Loss loss =
            model.pathLoss.of(
                new PathLoss.Path(
                    metres, model.stationHeight, terminal, sight[site], clutter[site]));
        if (movedMetres > 0 && loss.shadowingDb() > 0) {
          double kept = StrictMath.exp(-movedMetres / loss.correlationMetres());
          shadow[site] = kept * shadow[site] + Math.sqrt(1 - kept * kept) * gaussian.sample();
        }
        Arrays.fill(
            gains,
            site * sectors,
            (site + 1) * sectors,
            -loss.decibels() - loss.shadowingDb() * shadow[site]);
        if (!model.antenna.equals(Antenna.OMNI)) {
          model.addAntenna(
              gains,
              site,
              terminal,
              metres,
              Math.toDegrees(StrictMath.atan2(place.y() - station.y(), place.x() - station.x())));
        }
      }
      return gains;
    }
  }

  private void addAntenna(
      double[] gains, int site, PathLoss.Terminal terminal, double metres, double direction) {
    double zenith =
        90 + Math.toDegrees(StrictMath.atan((stationHeight - terminal.height()) / metres));
    double shared = antenna.sharedGainDb(zenith);
    for (int sector = 0; sector < sectors; sector++) {
      double azimuth = direction - 120 * sector;
      gains[site * sectors + sector] +=
          shared + antenna.gainDb(zenith, azimuth < -180 ? azimuth + 360 : azimuth);
    }
  }
}
