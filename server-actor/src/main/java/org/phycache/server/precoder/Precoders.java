package org.phycache.server.precoder;

import java.util.function.BiFunction;
import org.phycache.common.config.Registry;
import org.phycache.common.config.Scenario;
import org.phycache.common.settings.Setting;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Precoder;
import org.phycache.plugin.radio.PrecoderPlugin;
import org.phycache.server.config.RadioConfig;

/** The precoders that a scenario can name. */
public final class Precoders {
  private static final Registry<BiFunction<Mode, Scenario, Precoder>> ALL =
      new Registry<BiFunction<Mode, Scenario, Precoder>>()
          .add(
              "zf",
              (mode, scenario) ->
                  mode == Mode.COMP
                      ? new ZeroForcingKernel(scenario)
                      : new CoordinatedZeroForcing())
          .add(
              "zf-max-weight",
              (mode, scenario) ->
                  mode == Mode.COMP ? new CompMaxWeight() : new CoordinatedMaxWeight())
          .add("wmmse", Wmmse::new, Wmmse.Keys::read)
          .andPlugins(
              PrecoderPlugin.class,
              plugin -> (mode, scenario) -> new PluginPrecoder(plugin, scenario, mode));

  private Precoders() {}

  /** What {@code zf} computes, without its specialised kernel. */
  public static Precoder zeroForcingByEjml(Mode mode) {
    return mode == Mode.COMP ? new CompZeroForcing() : new CoordinatedZeroForcing();
  }

  public static Precoder create(Scenario scenario, Mode mode) {
    RadioConfig radio = RadioConfig.read(scenario);
    Setting name = mode == Mode.COMP ? radio.compPrecoder() : radio.coordinatedPrecoder();
    Precoder precoder = ALL.choose(name, scenario).apply(mode, scenario);
    if (precoder instanceof Beamformer
        && !(precoder instanceof Wmmse)
        && radio.userAntennas() > radio.bsAntennas()) {
      throw scenario
          .settings()
          .get("radio.user-antennas")
          .badValue(
              "is more than a base station's "
                  + radio.bsAntennas()
                  + ", so "
                  + name.text()
                  + " cannot keep the streams apart",
              "Raise radio.bs-antennas, or use the precoder wmmse in both modes.");
    }
    return precoder;
  }
}
