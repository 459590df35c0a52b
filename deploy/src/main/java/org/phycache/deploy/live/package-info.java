/** Runs that other programs take part in. */
@NullMarked
package org.phycache.deploy.live;

import org.jspecify.annotations.NullMarked;
