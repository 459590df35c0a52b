/** Results as tables, JSON and CSV, and the folder that holds them. */
@NullMarked
package org.phycache.deploy.output;

import org.jspecify.annotations.NullMarked;
