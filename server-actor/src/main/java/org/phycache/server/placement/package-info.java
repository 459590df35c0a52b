/** What each base station caches: the policies, and what carries out their plans. */
@NullMarked
package org.phycache.server.placement;

import org.jspecify.annotations.NullMarked;
