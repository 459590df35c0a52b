/** The report of one run, made from its result folder. */
@NullMarked
package org.phycache.deploy.results;

import org.jspecify.annotations.NullMarked;
