/** The one place where users' text files are opened and decoded. */
@NullMarked
package org.phycache.common.text;

import org.jspecify.annotations.NullMarked;
