/** A user: it asks for objects chunk by chunk, and decodes what the radio brings. */
@NullMarked
package org.phycache.user;

import org.jspecify.annotations.NullMarked;
