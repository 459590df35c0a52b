package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.precoder.Sinrs;

/**
 * The users that a cluster's cells put forward for one mode in one slot, by seat, with their
 * weights and the rates that the radio offers them. One instance is filled again for each slot, and
 * its arrays are live.
 */
public final class Lineup {
  public static final int NOBODY = -1;
  private final Mode mode;
  private final UserScheduler scheduler;
  private final int[] users;
  private final double[] weights;
  private final long[] bits;
  private final long[] compPower;
  private final IntList[] senders;
  private final Sinrs sinrs;
  private final int[] schemes;
  private final boolean[] failed;
  private boolean real;
  private boolean adapted;
  private boolean hasPower;
  private int slot;
  private boolean empty;

  public Lineup(Mode mode, int cells, UserScheduler scheduler) {
    this.mode = mode;
    this.scheduler = scheduler;
    users = new int[cells];
    weights = new double[cells];
    bits = new long[cells];
    compPower = new long[cells];
    senders = Stream.generate(IntArrayList::new).limit(cells).toArray(IntList[]::new);
    sinrs = new Sinrs(cells);
    schemes = new int[cells];
    failed = new boolean[cells];
    begin(0);
  }

  public Mode mode() {
    return mode;
  }

  public int slot() {
    return slot;
  }

  public int size() {
    return users.length;
  }

  public int user(int seat) {
    return users[seat];
  }

  /** 0 where nobody is put forward. */
  public double[] weights() {
    return weights;
  }

  public long[] bits() {
    return bits;
  }

  /** Each station's power, if the mode is CoMP, as in {@link ServerMessage.Loads}. */
  public long[] compPower() {
    return compPower;
  }

  /** Whether {@link #compPower} has been filled in, as CoMP and serving sets do. */
  public boolean hasPower() {
    return hasPower || mode == Mode.COMP;
  }

  void setHasPower() {
    hasPower = true;
  }

  /**
   * Under serving sets, by seat, the stations that send to its user. Empty stands for its own
   * alone.
   */
  public IntList[] senders() {
    return senders;
  }

  /** A user to which several stations send counts as in CoMP mode. */
  public Mode modeOf(int seat) {
    return senders[seat].size() > 1 ? Mode.COMP : mode;
  }

  Sinrs sinrs() {
    adapted = true;
    return sinrs;
  }

  /** Under link adaptation, by seat, the modulation and coding scheme. */
  public int[] schemes() {
    return schemes;
  }

  /**
   * Under link adaptation, by seat, whether the block was lost. Only the real radio learns that.
   */
  public boolean[] failed() {
    return failed;
  }

  /** What a seat's user gets of its rate. */
  public long receivedBits(int seat) {
    return failed[seat] ? 0 : bits[seat];
  }

  /** Whether it is the real radio's, and not that of a virtual plane or a forecast. */
  boolean isReal() {
    return real;
  }

  public void setReal() {
    real = true;
  }

  public boolean isEmpty() {
    return empty;
  }

  /** Empties it for a slot. */
  public void begin(int next) {
    slot = next;
    for (int seat = 0; !empty && seat < users.length; seat++) {
      users[seat] = NOBODY;
      weights[seat] = 0;
      bits[seat] = 0;
    }
    empty = true;
  }

  /** Whether the user is now its cell's choice. Offer a cell's users by rising id. */
  public boolean offer(int seat, int user, double weight) {
    boolean leads =
        users[seat] == NOBODY
            || scheduler.priority(slot, mode, seat, user, weight)
                > scheduler.priority(slot, mode, seat, users[seat], weights[seat]);
    if (leads) {
      users[seat] = user;
      weights[seat] = weight;
      empty = false;
    }
    return leads;
  }

  public void withdraw(int seat) {
    users[seat] = NOBODY;
    weights[seat] = 0;
    bits[seat] = 0;
  }

  public boolean hasAnyone() {
    return IntStream.of(users).anyMatch(user -> user != NOBODY);
  }

  public double weightedSum() {
    double sum = 0;
    for (int seat = 0; seat < users.length; seat++) {
      sum += weights[seat] * (double) bits[seat];
    }
    return sum;
  }

  /** Tells the scheduler that a seat's user has had its rate. */
  public void served(int seat) {
    scheduler.onServed(slot, mode, seat, users[seat], bits[seat]);
  }

  /** Takes over its slot, users and rates. */
  public void copyFrom(Lineup other) {
    slot = other.slot;
    empty = other.empty;
    for (int seat = 0; seat < users.length; seat++) {
      users[seat] = other.users[seat];
      bits[seat] = other.bits[seat];
      compPower[seat] = other.compPower[seat];
    }
    if (other.adapted) {
      sinrs.copyFrom(other.sinrs);
      System.arraycopy(other.schemes, 0, schemes, 0, schemes.length);
      adapted = true;
    }
  }
}
