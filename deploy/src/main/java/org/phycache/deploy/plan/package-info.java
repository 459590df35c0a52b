/** Checks a scenario, and makes the plan of a run. */
@NullMarked
package org.phycache.deploy.plan;

import org.jspecify.annotations.NullMarked;
