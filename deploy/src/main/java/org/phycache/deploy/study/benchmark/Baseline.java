package org.phycache.deploy.study.benchmark;

import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.server.radio.FadingRates;
import org.phycache.server.radio.RateSource;

/** The radio alone: every slot's channel and its zero-forcing rates, by EJML, on one thread. */
final class Baseline {
  private Baseline() {}

  static double seconds(Case scenario) {
    return FreshJvm.run(Baseline.class, scenario).numbers()[0];
  }

  /** The fresh JVM's side. */
  public static void main(String[] arguments) {
    Scenario scenario = FreshJvm.scenario(arguments);
    RateSource radio = FadingRates.zeroForcingByEjml(RunPlan.of(scenario));
    int slots = scenario.length().slots().orElseThrow();
    int frame = scenario.time().frameSlots();
    long start = System.nanoTime();
    long checksum = 0;
    for (int from = 0; from < slots; from += frame) {
      checksum += radio.rates(from, Math.min(slots, from + frame)).comp().getLong(0);
    }
    // The checksum is printed so that no compiler may leave the work out.
    FreshJvm.answer((double) (System.nanoTime() - start) / 1e9, (double) checksum);
  }
}
