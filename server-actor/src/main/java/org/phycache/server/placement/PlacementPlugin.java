package org.phycache.server.placement;

import org.phycache.common.plugin.Plugin;
import org.phycache.common.plugin.PluginContext;

/** A placement policy of the user's own, for {@code control.placement}. This is a public API. */
public interface PlacementPlugin extends Plugin {
  /** A new policy for one base station. */
  PlacementPolicy create(PluginContext context);
}
