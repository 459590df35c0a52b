package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import org.jspecify.annotations.Nullable;
import org.phycache.common.packet.Delivery;

/** What one user, one cell or the network did after the warm-up, and how its requests ended. */
final class Account implements Mergeable {
  final Tally sums = new Tally();
  final DelayTally requestDelays = new DelayTally();
  final PartsTally finished;

  /** Null until it is needed, since most accounts never need it; likewise {@link #keptWaiting}. */
  private @Nullable Unserved unserved;

  private @Nullable PartsTally keptWaiting;
  private final int among;

  /** It is one of so many cells or users. */
  Account(int among) {
    this.among = among;
    finished = PartsTally.among(among);
  }

  /** Takes the last chunk of a request. */
  void finish(Delivery last, boolean onTime) {
    sums.finish(last);
    sums.add(Tally.Sum.ON_TIME, onTime ? 1 : 0);
    requestDelays.add(last.delaySlots());
    finished.add(last);
  }

  Unserved unserved() {
    unserved = unserved != null ? unserved : new Unserved();
    return unserved;
  }

  /** For a cell, the requests that waited for its copy. */
  PartsTally keptWaiting() {
    keptWaiting = keptWaiting != null ? keptWaiting : PartsTally.among(among);
    return keptWaiting;
  }

  @Override
  public void listInto(LongList out) {
    sums.listInto(out);
    requestDelays.listInto(out);
    finished.listInto(out);
    for (Mergeable rare : new @Nullable Mergeable[] {unserved, keptWaiting}) {
      out.add(rare == null ? 0 : 1);
      if (rare != null) {
        rare.listInto(out);
      }
    }
  }

  @Override
  public void add(LongIterator listed) {
    sums.add(listed);
    requestDelays.add(listed);
    finished.add(listed);
    if (listed.nextLong() == 1) {
      unserved().add(listed);
    }
    if (listed.nextLong() == 1) {
      keptWaiting().add(listed);
    }
  }
}
