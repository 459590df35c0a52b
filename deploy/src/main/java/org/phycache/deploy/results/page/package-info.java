/** A page of text, tables and figures, and how it becomes HTML, PNG and CSV. */
@NullMarked
package org.phycache.deploy.results.page;

import org.jspecify.annotations.NullMarked;
