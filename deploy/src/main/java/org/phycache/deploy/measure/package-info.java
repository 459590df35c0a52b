/** Turns what happened into figures and observations. */
@NullMarked
package org.phycache.deploy.measure;

import org.jspecify.annotations.NullMarked;
