/** Carries one run's messages between JVMs, and starts its actors on them. */
@NullMarked
package org.phycache.deploy.cluster.site;

import org.jspecify.annotations.NullMarked;
