/**
 * Which user each cell puts forward in a slot, and the rate that it is offered. It knows channels,
 * and no chunk.
 */
@NullMarked
package org.phycache.server.radio;

import org.jspecify.annotations.NullMarked;
