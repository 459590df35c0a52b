package org.phycache.server.radio;

import org.phycache.model.Mode;

/**
 * The users that a cluster's cells put forward for one mode in one slot, by seat, with their
 * weights and the rates that the radio offers them. One instance is filled again for each slot.
 */
public final class Lineup {
  public static final int NOBODY = -1;
  private final Mode mode;
  private final int[] users;
  private final double[] weights;
  private final long[] bits;

  public Lineup(Mode mode, int cells) {
    this.mode = mode;
    users = new int[cells];
    weights = new double[cells];
    bits = new long[cells];
    clear();
  }

  public Mode mode() {
    return mode;
  }

  public int size() {
    return users.length;
  }

  public int user(int seat) {
    return users[seat];
  }

  /** 0 where nobody is put forward. The array is live, as is {@link #bits}. */
  public double[] weights() {
    return weights;
  }

  public long[] bits() {
    return bits;
  }

  public void clear() {
    for (int seat = 0; seat < users.length; seat++) {
      withdraw(seat);
    }
  }

  public void withdraw(int seat) {
    users[seat] = NOBODY;
    weights[seat] = 0;
    bits[seat] = 0;
  }

  /** Whether the user is now its cell's choice. Offer a cell's users by rising id. */
  public boolean offer(int seat, int user, double weight) {
    boolean leads = weight > weights[seat];
    if (leads) {
      users[seat] = user;
      weights[seat] = weight;
    }
    return leads;
  }

  public boolean isEmpty() {
    for (int user : users) {
      if (user != NOBODY) {
        return false;
      }
    }
    return true;
  }

  public double weightedSum() {
    double sum = 0;
    for (int seat = 0; seat < users.length; seat++) {
      sum += weights[seat] * (double) bits[seat];
    }
    return sum;
  }

  public void copyFrom(Lineup other) {
    System.arraycopy(other.users, 0, users, 0, users.length);
    System.arraycopy(other.bits, 0, bits, 0, users.length);
  }
}
