package org.phycache.plugin.radio;

import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** A user scheduler of the user's own, for {@code radio.scheduler}. This is a public API. */
public interface SchedulerPlugin extends Plugin {
  /**
   * A new scheduler for one CoMP cluster, whose first cell is the context's. The virtual plane and
   * the real radio each get their own.
   */
  Scheduler create(PluginContext context);
}
