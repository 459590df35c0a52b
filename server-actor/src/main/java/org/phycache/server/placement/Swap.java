package org.phycache.server.placement;

import java.util.OptionalInt;

/** Admits an object to a cache, in the place of {@code victim} if the cache is full. */
public record Swap(int admitted, OptionalInt victim) {
  public static Swap admit(int object) {
    return new Swap(object, OptionalInt.empty());
  }

  public static Swap replace(int victim, int object) {
    return new Swap(object, OptionalInt.of(victim));
  }
}
