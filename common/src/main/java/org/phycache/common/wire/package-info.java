/** Messages as bytes, by Kryo. */
@NullMarked
package org.phycache.common.wire;

import org.jspecify.annotations.NullMarked;
