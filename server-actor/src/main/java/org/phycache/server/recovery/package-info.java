/** The server's side of recovery: it proves losses, and answers repeated IPs. */
@NullMarked
package org.phycache.server.recovery;

import org.jspecify.annotations.NullMarked;
