/** Carries one run's messages between JVMs, and starts its actors on them. */
@NullMarked
package org.phycache.deploy.remote;

import org.jspecify.annotations.NullMarked;
