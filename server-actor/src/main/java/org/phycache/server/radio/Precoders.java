package org.phycache.server.radio;

import java.util.Map;
import java.util.function.Function;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Mode;

/** The precoders that a scenario can name. */
public final class Precoders {
  private static final Map<String, Function<Mode, Precoder>> BY_NAME =
      Map.of(
          "zf", mode -> mode == Mode.COMP ? new CompZeroForcing() : new CoordinatedZeroForcing());

  private Precoders() {}

  public static Precoder create(Scenario scenario, Mode mode) {
    return scenario.radio().precoder().choice(BY_NAME).apply(mode);
  }
}
