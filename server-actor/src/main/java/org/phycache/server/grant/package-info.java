/**
 * Follows routed chunks until they are ready, and grants them the radio. It knows chunks, and no
 * channel.
 */
@NullMarked
package org.phycache.server.grant;

import org.jspecify.annotations.NullMarked;
