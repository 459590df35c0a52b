/** The radio: where nodes stand, how their channels fade, and what precoders achieve. */
@NullMarked
package org.phycache.server.radio;

import org.jspecify.annotations.NullMarked;
