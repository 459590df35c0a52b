/** Reads files of stations, users and tracks, and puts them on one map in metres. */
@NullMarked
package org.phycache.deploy.input.place;

import org.jspecify.annotations.NullMarked;
