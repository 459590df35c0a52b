package org.phycache.deploy.cluster.job;

import org.phycache.common.plugin.Plugins;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.Version;

/**
 * One run to be done.
 *
 * @param id a hash of all that decides its result
 * @param scenario as HOCON
 * @param traceHash of the trace's bytes, or empty without a trace
 */
public record Job(String id, String scenario, String traceHash) {
  public static Job of(Settings settings, String traceHash) {
    String scenario = ScenarioText.render(settings);
    return new Job(
        Hashes.of(Version.NUMBER + Plugins.fingerprint() + "\n" + scenario + traceHash),
        scenario,
        traceHash);
  }
}
