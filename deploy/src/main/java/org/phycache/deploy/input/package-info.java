/** Turns users' files into plain values, so that no actor reads one. */
@NullMarked
package org.phycache.deploy.input;

import org.jspecify.annotations.NullMarked;
