/** Starts the actors of a run, keeps their clock, and returns the result. */
@NullMarked
package org.phycache.deploy.run;

import org.jspecify.annotations.NullMarked;
