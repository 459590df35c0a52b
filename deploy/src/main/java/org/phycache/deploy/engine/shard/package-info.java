/** Steps and measures each CoMP cluster by itself, and passes loads and users between them. */
@NullMarked
package org.phycache.deploy.engine.shard;

import org.jspecify.annotations.NullMarked;
