/** Starts the actors of a run in one JVM. */
@NullMarked
package org.phycache.deploy.engine.host;

import org.jspecify.annotations.NullMarked;
