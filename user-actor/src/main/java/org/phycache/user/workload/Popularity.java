package org.phycache.user.workload;

import org.apache.commons.rng.UniformRandomProvider;

/** Which object a user asks for. */
@FunctionalInterface
interface Popularity {
  /** Slots never go back from one call to the next. */
  int draw(int slot, UniformRandomProvider random);
}
