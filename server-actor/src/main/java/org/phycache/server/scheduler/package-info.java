/** The radio scheduler: which buffered chunks are sent in each slot. */
@NullMarked
package org.phycache.server.scheduler;

import org.jspecify.annotations.NullMarked;
