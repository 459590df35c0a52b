/** What reaches a run from outside, and its record on disk. */
@NullMarked
package org.phycache.deploy.engine.input;

import org.jspecify.annotations.NullMarked;
