package org.phycache.plugin.mapping;

import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** A mapping of the user's own, for {@code control.mapping}. */
public interface MappingPlugin extends Plugin {
  /** A new mapping for one CoMP cluster. The context's cell is the cluster's first. */
  ModeMapping create(PluginContext context);
}
