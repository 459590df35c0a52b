/** One run of a sweep as a piece of work that any JVM can do. */
@NullMarked
package org.phycache.deploy.cluster.job;

import org.jspecify.annotations.NullMarked;
