/** Turns the files of a result folder into a page. */
@NullMarked
package org.phycache.deploy.report;

import org.jspecify.annotations.NullMarked;
