/** Finds the value at which noisy measurements cross a level. */
@NullMarked
package org.phycache.deploy.study.search;

import org.jspecify.annotations.NullMarked;
