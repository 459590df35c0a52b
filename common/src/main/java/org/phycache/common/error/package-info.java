/** The two ways in which a command ends badly: bad input, and a failed run. */
@NullMarked
package org.phycache.common.error;

import org.jspecify.annotations.NullMarked;
