package org.phycache.plugin.metrics;

import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** A collector of the user's own, for the list {@code collectors}. */
public interface CollectorPlugin extends Plugin {
  /** A new collector for one run. */
  FigureCollector create(PluginContext context);
}
