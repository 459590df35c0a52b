package org.phycache.plugin.radio;

import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** A path-loss model of the user's own, for {@code radio.path-loss}. This is a public API. */
public interface PathLossPlugin extends Plugin {
  /**
   * Many may be made in one run, and all must be alike. So draw nothing from the context's
   * generator.
   */
  PathLossLaw create(PluginContext context);
}
