/** Users' own policies, precoders and workloads, found by ServiceLoader. */
@NullMarked
package org.phycache.common.plugin;

import org.jspecify.annotations.NullMarked;
