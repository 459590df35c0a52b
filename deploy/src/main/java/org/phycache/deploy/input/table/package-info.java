/** Reads users' tables: separators, headers, the choice of columns, times and ids. */
@NullMarked
package org.phycache.deploy.input.table;

import org.jspecify.annotations.NullMarked;
