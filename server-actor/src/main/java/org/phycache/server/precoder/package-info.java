/** The built-in precoders: from one slot's channel to each user's rate. */
@NullMarked
package org.phycache.server.precoder;

import org.jspecify.annotations.NullMarked;
