package org.phycache.plugin.video;

import org.phycache.plugin.Plugin;
import org.phycache.plugin.PluginContext;

/** A bitrate rule of the user's own, for {@code workload.video.rule}. This is a public API. */
public interface BitratePlugin extends Plugin {
  /** A new rule for one session. A user's sessions share one context. */
  BitrateRule create(PluginContext context);
}
