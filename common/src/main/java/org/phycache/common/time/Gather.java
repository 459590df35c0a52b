package org.phycache.common.time;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Predicate;

/**
 * Waits for one envelope from each of a stage's senders, then yields them in the senders' order. A
 * sender may be some steps ahead of the others.
 */
public final class Gather<T> {
  private final List<Deque<T>> bySender = new ArrayList<>();
  private int missing;

  public Gather(int senders) {
    for (int sender = 0; sender < senders; sender++) {
      bySender.add(new ArrayDeque<>());
    }
    missing = senders;
  }

  public void add(int sender, T envelope) {
    missing -= isMissing(sender) ? 1 : 0;
    bySender.get(sender).add(envelope);
  }

  public boolean isComplete() {
    return missing == 0;
  }

  public boolean isMissing(int sender) {
    return bySender.get(sender).isEmpty();
  }

  /** The first sender's oldest envelope. */
  public T peek() {
    return bySender.get(0).getFirst();
  }

  /** Whether any envelope of the oldest complete set passes a test. */
  public boolean anyOldest(Predicate<T> test) {
    return bySender.stream().anyMatch(queue -> test.test(queue.getFirst()));
  }

  /** Hands over the oldest complete set. */
  public List<T> take() {
    List<T> all = new ArrayList<>(bySender.size());
    for (Deque<T> queue : bySender) {
      all.add(queue.removeFirst());
      missing += queue.isEmpty() ? 1 : 0;
    }
    return all;
  }
}
