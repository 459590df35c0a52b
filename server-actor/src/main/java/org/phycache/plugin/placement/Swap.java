package org.phycache.plugin.placement;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;

/**
 * Admits an object to a cache, in the place of {@code victim} if the cache is full. A large object
 * may need the place of {@code moreVictims} too.
 */
public record Swap(int admitted, OptionalInt victim, List<Integer> moreVictims) {
  /** Copies the list. */
  public Swap {
    moreVictims = List.copyOf(moreVictims);
  }

  /** With at most one victim. */
  public Swap(int admitted, OptionalInt victim) {
    this(admitted, victim, List.of());
  }

  /** For a cache that has room. */
  public static Swap admit(int object) {
    return new Swap(object, OptionalInt.empty());
  }

  /** For a full cache. */
  public static Swap replace(int victim, int object) {
    return new Swap(object, OptionalInt.of(victim));
  }

  /** With any number of victims. */
  public static Swap replace(List<Integer> victims, int object) {
    return victims.isEmpty()
        ? admit(object)
        : new Swap(object, OptionalInt.of(victims.get(0)), victims.subList(1, victims.size()));
  }

  /** All of them, in order of eviction. */
  public List<Integer> victims() {
    List<Integer> all = new ArrayList<>(moreVictims);
    victim.ifPresent(first -> all.add(0, first));
    return all;
  }
}
