/** The hub: a shared link and a cache between the server and a CoMP cluster's links. */
@NullMarked
package org.phycache.server.hub;

import org.jspecify.annotations.NullMarked;
