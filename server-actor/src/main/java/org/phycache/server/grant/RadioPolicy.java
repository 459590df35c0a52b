package org.phycache.server.grant;

import org.phycache.server.radio.Lineup;

/** Chooses the real radio's mode and rates. */
public interface RadioPolicy {
  /** Hears what the virtual plane chose for a slot, before {@link #choose} is asked for it. */
  default void onVirtualSlot(int slot, Lineup served) {}

  /** Returns whom to serve, with their rates. A weight is how many chunks the user has ready. */
  Lineup choose(int slot, Lineup comp, Lineup coordinated);
}
