package org.phycache.common.time;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Waits for one envelope from each of a stage's senders, then yields them in the senders' order.
 */
public final class Gather<T> {
  private final List<@Nullable T> bySender;
  private int missing;

  public Gather(int senders) {
    bySender = new ArrayList<>(Collections.nCopies(senders, null));
    missing = senders;
  }

  public void add(int sender, T envelope) {
    if (bySender.set(sender, envelope) != null) {
      throw new IllegalStateException("Sender " + sender + " spoke twice in one step");
    }
    missing--;
  }

  public boolean isComplete() {
    return missing == 0;
  }

  public boolean isMissing(int sender) {
    return bySender.get(sender) == null;
  }

  /** Hands over a complete set, and starts to wait for the next. */
  public List<T> take() {
    List<T> all = new ArrayList<>(bySender.size());
    for (int sender = 0; sender < bySender.size(); sender++) {
      all.add(requireNonNull(bySender.set(sender, null)));
    }
    missing = bySender.size();
    return all;
  }
}
