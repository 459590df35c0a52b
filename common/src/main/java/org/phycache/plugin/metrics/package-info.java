/** Plug-ins that add figures to a run's summary. This is a public API. */
@NullMarked
package org.phycache.plugin.metrics;

import org.jspecify.annotations.NullMarked;
