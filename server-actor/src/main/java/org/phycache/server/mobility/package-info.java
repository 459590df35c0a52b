/** How users move, and when they change cells. */
@NullMarked
package org.phycache.server.mobility;

import org.jspecify.annotations.NullMarked;
