package org.phycache.server.channel;

import java.nio.file.Path;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Loss;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;
import org.phycache.plugin.radio.PathLossLaw;
import org.phycache.plugin.radio.PathLossPlugin;

/** A plug-in's path loss. */
final class PluginPathLoss implements PathLoss {
  private final PathLossLaw guarded;
  private final double shadowingDb;
  private final double correlationMetres;

  PluginPathLoss(PathLossPlugin plugin, Scenario scenario) {
    guarded =
        PluginGuard.around(
            plugin, PathLossLaw.class, new PluginSettings(scenario, plugin, 0), plugin::create);
    shadowingDb = guarded.shadowingDb();
    correlationMetres = guarded.correlationMetres();
    if (!(shadowingDb >= 0
        && shadowingDb <= 20
        && correlationMetres >= 1
        && correlationMetres <= 10_000)) {
      throw new BadInput(
          PluginGuard.nameOf(guarded),
          "its shadowing is %s dB over %s m".formatted(shadowingDb, correlationMetres),
          "Give 0 to 20 dB, over 1 m to 10 km.");
    }
  }

  @Override
  public Loss of(Path path) {
    double decibels = guarded.decibels(path.metres(), path.stationHeight(), path.user().height());
    if (!Double.isFinite(decibels)) {
      throw new RunFailed(
          "The path-loss model %s gave %s dB at %s m."
              .formatted(PluginGuard.nameOf(guarded), decibels, path.metres()));
    }
    return new Loss(decibels, shadowingDb, correlationMetres);
  }

  @Override
  public boolean isRandom() {
    return shadowingDb > 0;
  }
}
