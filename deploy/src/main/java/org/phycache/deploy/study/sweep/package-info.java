/** Grids of runs with replications: planned, saved as they finish, and summed up. */
@NullMarked
package org.phycache.deploy.study.sweep;

import org.jspecify.annotations.NullMarked;
