/** A scenario: its keys, how it is read and checked, and how it is saved. */
@NullMarked
package org.phycache.common.config;

import org.jspecify.annotations.NullMarked;
