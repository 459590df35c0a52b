package org.phycache.server.grant;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.phycache.common.link.Credit;
import org.phycache.common.network.CompCluster;
import org.phycache.common.packet.Route;
import org.phycache.model.Mode;
import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.UserScheduler;

/** For one mode, each user's ready chunks in the order they became ready, and its radio credit. */
final class ReadyQueues {
  private record Waiting(int user, int seat, Deque<Route> routes, Credit credit) {}

  private final CompCluster cluster;
  private final Lineup lineup;

  /** Only the users with a ready chunk, by rising id. */
  private final List<Waiting> waiting = new ArrayList<>();

  private final Int2ObjectMap<Waiting> byUser = new Int2ObjectOpenHashMap<>();

  ReadyQueues(Mode mode, CompCluster cluster, UserScheduler users) {
    this.cluster = cluster;
    lineup = new Lineup(mode, cluster.size(), users);
  }

  boolean isEmpty() {
    return waiting.isEmpty();
  }

  void add(Route route) {
    int user = route.chunk().user();
    Waiting queue = byUser.get(user);
    if (queue == null) {
      queue = new Waiting(user, cluster.seatOfCell(route.cell()), new ArrayDeque<>(), new Credit());
      byUser.put(user, queue);
      waiting.add(
          -1 - Collections.binarySearch(waiting, queue, Comparator.comparingInt(Waiting::user)),
          queue);
    }
    queue.routes().add(route);
  }

  Lineup lineUp(int slot) {
    lineup.begin(slot);
    for (int index = 0; index < waiting.size(); index++) {
      Waiting queue = waiting.get(index);
      lineup.offer(queue.seat(), queue.user(), queue.routes().size());
    }
    return lineup;
  }

  /**
   * Gives each chosen user one slot at its rate, and grants the chunks that this completes. Returns
   * whether any queue was served.
   */
  boolean serve(int slot, Lineup chosen, List<RadioScheduler.Granted> grants) {
    boolean served = false;
    for (int seat = 0; seat < chosen.size(); seat++) {
      Waiting queue = chosen.bits()[seat] == 0 ? null : byUser.get(chosen.user(seat));
      if (queue == null) {
        continue;
      }
      served = true;
      chosen.served(seat);
      Deque<Route> routes = queue.routes();
      queue.credit().earn(chosen.bits()[seat]);
      while (!routes.isEmpty() && queue.credit().spend(routes.getFirst().chunk().bits())) {
        grants.add(new RadioScheduler.Granted(routes.removeFirst(), slot));
      }
      if (routes.isEmpty()) {
        byUser.remove(queue.user());
        waiting.removeIf(other -> other.routes().isEmpty());
      }
    }
    return served;
  }

  /** Moves a user's queue to another seat, or drops it if that is negative. */
  void reseat(int user, int seat) {
    Waiting old = byUser.remove(user);
    if (old != null) {
      int place = waiting.indexOf(old);
      waiting.remove(place);
      if (seat >= 0) {
        waiting.add(place, new Waiting(user, seat, old.routes(), old.credit()));
        byUser.put(user, waiting.get(place));
      }
    }
  }

  void clear() {
    waiting.clear();
    byUser.clear();
  }
}
