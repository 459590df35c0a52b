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
 * @param commonSlots how long it runs just as all the jobs do that differ from it only in faults
 *     and changes
 */
public record Job(String id, String scenario, String traceHash, int commonSlots) {
  public Job(String id, String scenario, String traceHash) {
    this(id, scenario, traceHash, 0);
  }

  public Job sharing(int slots) {
    return new Job(id, scenario, traceHash, slots);
  }

  public static Job of(Settings settings, String traceHash) {
    String scenario = ScenarioText.render(settings);
    return new Job(
        Hashes.of(Version.NUMBER + Plugins.fingerprint() + "\n" + scenario + traceHash),
        scenario,
        traceHash);
  }
}
