package org.phycache.common.packet;

/** Two ints in one long, for a key or an entry that is too common to be an object. */
public final class Pairs {
  private Pairs() {}

  /** Pairs sort by their first number. */
  public static long of(int first, int second) {
    return (long) first << Integer.SIZE | Integer.toUnsignedLong(second);
  }

  public static int first(long pair) {
    return (int) (pair >> Integer.SIZE);
  }

  public static int second(long pair) {
    return (int) pair;
  }
}
