package org.phycache.server.precoding;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import org.phycache.common.config.RadioConfig;
import org.phycache.common.config.Scenario;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.settings.Setting;
import org.phycache.model.Mode;
import org.phycache.plugin.radio.Precoder;
import org.phycache.plugin.radio.PrecoderPlugin;

/** The precoders that a scenario can name. */
public final class Precoders {
  private static final Map<String, BiFunction<Mode, Scenario, Precoder>> BY_NAME =
      new LinkedHashMap<>();

  static {
    BY_NAME.put(
        "zf",
        (mode, scenario) ->
            mode == Mode.COMP ? new ZeroForcingKernel(scenario) : new CoordinatedZeroForcing());
    BY_NAME.put(
        "zf-max-weight",
        (mode, scenario) -> mode == Mode.COMP ? new CompMaxWeight() : new CoordinatedMaxWeight());
    BY_NAME.put("wmmse", (mode, scenario) -> new Wmmse(mode, scenario.radio()));
  }

  private Precoders() {}

  /** What {@code zf} computes, without its specialised kernel. */
  public static Precoder zeroForcingByEjml(Mode mode) {
    return mode == Mode.COMP ? new CompZeroForcing() : new CoordinatedZeroForcing();
  }

  public static Precoder create(Scenario scenario, Mode mode) {
    RadioConfig radio = scenario.radio();
    Setting name = mode == Mode.COMP ? radio.compPrecoder() : radio.coordinatedPrecoder();
    Precoder precoder =
        name.choice(
                Plugins.joined(
                    BY_NAME,
                    PrecoderPlugin.class,
                    plugin -> (m, unused) -> new PluginPrecoder(plugin, scenario, m)))
            .apply(mode, scenario);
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
