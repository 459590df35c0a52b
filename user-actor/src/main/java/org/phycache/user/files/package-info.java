/** Reads the small files that a scenario names: traces of links, and JSON. */
@NullMarked
package org.phycache.user.files;

import org.jspecify.annotations.NullMarked;
