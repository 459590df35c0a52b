package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.model.Mode;
import org.phycache.server.precoder.Sinrs;

/**
 * The users that a cluster's cells put forward for one mode in one slot, by member, with their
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

  public int user(int member) {
    return users[member];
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
   * Under serving sets, by member, the stations that send to its user. Empty stands for its own
   * alone.
   */
  public IntList[] senders() {
    return senders;
  }

  /** A user to which several stations send counts as in CoMP mode. */
  public Mode modeOf(int member) {
    return senders[member].size() > 1 ? Mode.COMP : mode;
  }

  Sinrs sinrs() {
    adapted = true;
    return sinrs;
  }

  /** Under link adaptation, by member, the modulation and coding scheme. */
  public int[] schemes() {
    return schemes;
  }

  /**
   * Under link adaptation, by member, whether the block was lost. Only the real radio learns that.
   */
  public boolean[] failed() {
    return failed;
  }

  /** What a member's user gets of its rate. */
  public long receivedBits(int member) {
    return failed[member] ? 0 : bits[member];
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
    for (int member = 0; !empty && member < users.length; member++) {
      users[member] = NOBODY;
      weights[member] = 0;
      bits[member] = 0;
    }
    empty = true;
  }

  /** Whether the user is now its cell's choice. Offer a cell's users by rising id. */
  public boolean offer(int member, int user, double weight) {
    boolean leads =
        users[member] == NOBODY
            || scheduler.priority(slot, mode, member, user, weight)
                > scheduler.priority(slot, mode, member, users[member], weights[member]);
    if (leads) {
      users[member] = user;
      weights[member] = weight;
      empty = false;
    }
    return leads;
  }

  public void withdraw(int member) {
    users[member] = NOBODY;
    weights[member] = 0;
    bits[member] = 0;
  }

  public boolean hasAnyone() {
    return IntStream.of(users).anyMatch(user -> user != NOBODY);
  }

  public double weightedSum() {
    double sum = 0;
    for (int member = 0; member < users.length; member++) {
      sum += weights[member] * (double) bits[member];
    }
    return sum;
  }

  /** Tells the scheduler that a member's user has had its rate. */
  public void served(int member) {
    scheduler.onServed(slot, mode, member, users[member], bits[member]);
  }

  /** Takes over its slot, users and rates. */
  public void copyFrom(Lineup other) {
    slot = other.slot;
    empty = other.empty;
    for (int member = 0; member < users.length; member++) {
      users[member] = other.users[member];
      bits[member] = other.bits[member];
      compPower[member] = other.compPower[member];
    }
    if (other.adapted) {
      sinrs.copyFrom(other.sinrs);
      System.arraycopy(other.schemes, 0, schemes, 0, schemes.length);
      adapted = true;
    }
  }
}
