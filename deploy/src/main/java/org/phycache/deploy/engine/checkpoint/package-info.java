/** Saves the state of a whole run, and gives it to new actors. */
@NullMarked
package org.phycache.deploy.engine.checkpoint;

import org.jspecify.annotations.NullMarked;
