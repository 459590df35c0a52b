/**
 * The scenario kit: small networks of the real actors, scripted and inspected from a test. This
 * package is a public API.
 */
@NullMarked
package org.phycache.kit;

import org.jspecify.annotations.NullMarked;
