package org.phycache.server.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.link.Credit;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Route;

/** For one mode, each user's ready chunks in the order they became ready, and its radio credit. */
final class ReadyQueues {
  private final List<Deque<Route>> queues = new ArrayList<>();
  private final List<Credit> credits = new ArrayList<>();
  private final double[] lengths;

  ReadyQueues(int users, long chunkBits) {
    lengths = new double[users];
    for (int user = 0; user < users; user++) {
      queues.add(new ArrayDeque<>());
      credits.add(new Credit(chunkBits));
    }
  }

  /** The queues' lengths, as weights. The array is live. */
  double[] lengths() {
    return lengths;
  }

  void add(Route route) {
    int user = route.chunk().user();
    queues.get(user).add(route);
    lengths[user]++;
  }

  /**
   * Gives each user one slot at its rate, and grants the chunks that this completes. Returns
   * whether any queue was served.
   */
  boolean serve(int slot, long[] bits, List<Grant> grants, Consumer<Route> onGranted) {
    boolean served = false;
    for (int user = 0; user < lengths.length; user++) {
      if (lengths[user] == 0) {
        continue;
      }
      served |= bits[user] > 0;
      Deque<Route> queue = queues.get(user);
      for (int chunks = credits.get(user).earn(bits[user], queue.size()); chunks > 0; chunks--) {
        Route route = queue.removeFirst();
        grants.add(new Grant(user, route.mode(), route.ticket(), slot));
        onGranted.accept(route);
      }
      lengths[user] = queue.size();
    }
    return served;
  }

  void clear() {
    queues.forEach(Deque::clear);
    credits.forEach(Credit::clear);
    Arrays.fill(lengths, 0);
  }
}
