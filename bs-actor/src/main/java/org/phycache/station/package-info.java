/** A base station: its cache, its buffers, and the actor that hosts them. */
@NullMarked
package org.phycache.station;

import org.jspecify.annotations.NullMarked;
