/** Results as tables, JSON and CSV, and the folder that holds them. */
@NullMarked
package org.phycache.deploy.results.folder;

import org.jspecify.annotations.NullMarked;
