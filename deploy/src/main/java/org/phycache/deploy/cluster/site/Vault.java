package org.phycache.deploy.cluster.site;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.protocol.Snapshot;

/**
 * The parts of checkpoints that one JVM holds. It outlives each attempt at a run, so that the next
 * can go on from them.
 */
public final class Vault {
  /** How long the parts wait for a new attempt, once the site that had them has ended. */
  static final Duration GRACE = Duration.ofMinutes(3);

  /** The site that answers for one stash, and its parts by the sites that saved them. */
  private record Held(Object keeper, Map<Integer, List<Snapshot.Saved>> parts) {}

  private final Map<String, Held> byId = new HashMap<>();

  synchronized void put(Object keeper, String id, int origin, List<Snapshot.Saved> states) {
    byId.computeIfAbsent(id, unused -> new Held(keeper, new HashMap<>()))
        .parts()
        .put(origin, states);
  }

  /** From now on, {@code keeper} answers for a stash. Returns the parts that are here. */
  synchronized Map<Integer, List<Snapshot.Saved>> adopt(Object keeper, String id) {
    Held held = byId.computeIfPresent(id, (unused, old) -> new Held(keeper, old.parts()));
    return held == null ? Map.of() : Map.copyOf(held.parts());
  }

  /** Forgets all that a site answers for, but for some stashes. */
  synchronized void forget(Object keeper, List<String> except) {
    byId.entrySet()
        .removeIf(
            stash -> stash.getValue().keeper().equals(keeper) && !except.contains(stash.getKey()));
  }
}
