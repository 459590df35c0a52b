package org.phycache.server.config;

import org.phycache.common.config.Scenario;

/**
 * The keys under {@code control.predictive}.
 *
 * @param linkDepth CoMP may use links that have fewer chunks than this waiting
 * @param radioDepth how many chunks per user are kept on their way in coordinated mode
 * @param compWeight what the radio scheduler counts a ready CoMP chunk for, where a coordinated one
 *     counts 1
 * @param ownWeight what a request of a cell's own user counts for, where another user's counts 1
 * @param margin how much higher a count must be to replace a cached object
 */
public record PredictiveConfig(
    double linkDepth,
    int radioDepth,
    double compWeight,
    double halfLifeSlots,
    double ownWeight,
    double margin) {
  public static PredictiveConfig read(Scenario scenario) {
    return new PredictiveConfig(
        scenario.get("control.predictive.link-depth").number(0, 1000),
        scenario.get("control.predictive.radio-depth").integer(1, 1000),
        scenario.get("control.predictive.comp-weight").number(0.001, 1000),
        scenario.time().positiveSlots(scenario.get("control.predictive.half-life")),
        scenario.get("control.predictive.own-weight").number(0.001, 1000),
        scenario.get("control.predictive.margin").number(0, 1e6));
  }
}
