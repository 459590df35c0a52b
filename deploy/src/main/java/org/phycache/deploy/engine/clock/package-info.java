/** Steps a run in virtual time, and ties that to the wall clock for whoever wants it. */
@NullMarked
package org.phycache.deploy.engine.clock;

import org.jspecify.annotations.NullMarked;
