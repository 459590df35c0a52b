/**
 * One run, which takes inputs, advances and can be looked into. Every command is a loop over it.
 */
@NullMarked
package org.phycache.deploy.engine;

import org.jspecify.annotations.NullMarked;
