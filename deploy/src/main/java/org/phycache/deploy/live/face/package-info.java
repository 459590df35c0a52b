/** What the HTTP and NDN faces share: sockets, and the limits on them. */
@NullMarked
package org.phycache.deploy.live.face;

import org.jspecify.annotations.NullMarked;
