package org.phycache.plugin.radio;

import org.phycache.model.Mode;
import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** A precoder of the user's own, for {@code radio.precoder}. This is a public API. */
public interface PrecoderPlugin extends Plugin {
  /**
   * A new precoder for one mode. Many are made, and each sees only some slots, so its rates must
   * depend on nothing but the channel, the weights and {@link PluginContext#random}.
   */
  Precoder create(PluginContext context, Mode mode);
}
