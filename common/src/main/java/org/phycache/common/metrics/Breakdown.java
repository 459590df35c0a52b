package org.phycache.common.metrics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Part;

/**
 * Says, at one point of a run, who was served on time and where the slowest requests waited. A
 * failed request has spent all its time in recovery. A stranded one counts where its user's chunks
 * wait now, in proportion to their numbers.
 */
final class Breakdown {
  /** The open requests of a user, a cell or the network. */
  private static final class Rest {
    private long open;
    private long late;
    private long stranded;

    /** By part, of the stranded ones. */
    private final double[] slots = new double[Part.ALL.size()];
  }

  private final RequestWatch watch;
  private final Timing time;
  private final Rest network = new Rest();
  private final Map<Integer, Rest> cells = new HashMap<>();
  private final Map<Integer, Rest> users = new HashMap<>();

  /** By cell, how long stranded requests have waited for its copies. */
  private final double[] keptWaiting;

  /** {@code places} says where each user's chunks wait, if any is stranded. */
  Breakdown(RunPlan plan, RequestWatch watch, IntPredicate isStranded, WaitingPlaces places) {
    this.watch = watch;
    time = plan.scenario().time();
    keptWaiting = new double[watch.cells.size()];
    for (RequestWatch.Open open : watch.open()) {
      boolean stranded = isStranded.test(open.waitedSlots());
      List<Rest> all = List.of(network, rest(cells, open.cell()), rest(users, open.user()));
      for (Rest rest : all) {
        rest.open += open.requests();
        rest.late +=
            open.waitedSlots() > plan.scenario().length().deadlineSlots() ? open.requests() : 0;
        rest.stranded += stranded ? open.requests() : 0;
      }
      for (WaitingPlaces.Share place :
          stranded ? places.of(open.user()) : List.<WaitingPlaces.Share>of()) {
        double slots = place.share() * open.requests() * open.waitedSlots();
        all.forEach(rest -> rest.slots[Part.ALL.indexOf(place.part())] += slots);
        keptWaiting[place.cell()] += place.part() == Part.COPIES ? slots : 0;
      }
    }
  }

  Timeliness ofNetwork() {
    return timeliness(watch.network, network);
  }

  Timeliness ofCell(int cell) {
    return timeliness(watch.cells.get(cell), rest(cells, cell));
  }

  Timeliness ofUser(int user) {
    return timeliness(watch.users.get(user), rest(users, user));
  }

  /** Null until a request has finished, failed or become stranded. */
  @Nullable Bottleneck bottleneck() {
    PartsTally.Slowest slowest = watch.network.finished.slowest();
    Holdup holdup = Holdup.of(withLost(slowest, watch.network, network));
    if (holdup == null) {
      return null;
    }
    Part part = holdup.part();
    int least = slowest.leastDelay();
    double[] byCell = new double[watch.cells.size()];
    Arrays.setAll(
        byCell,
        cell ->
            part == Part.COPIES
                ? (double) watch.keptWaiting.get(cell).slotsFrom(least, part) + keptWaiting[cell]
                : slotsFrom(least, part, watch.cells.get(cell), rest(cells, cell)));
    double[] byUser = new double[watch.users.size()];
    Arrays.setAll(byUser, user -> slotsFrom(least, part, watch.users.get(user), rest(users, user)));
    return new Bottleneck(
        holdup,
        watch.network.failed + network.stranded,
        Bottleneck.Worst.of(byCell),
        Bottleneck.Worst.of(byUser));
  }

  private Timeliness timeliness(RequestWatch.Account account, Rest rest) {
    PartsTally.Slowest slowest = account.finished.slowest();
    long judged = account.finished.requests() + account.failed + rest.late;
    return new Timeliness(
        Parts.mean(slowest.slots().toDoubleArray(), (double) slowest.requests(), time),
        judged == 0 ? null : (double) account.onTime / (double) judged,
        account.failed + rest.open,
        Holdup.of(withLost(slowest, account, rest)));
  }

  private static double[] withLost(
      PartsTally.Slowest slowest, RequestWatch.Account account, Rest rest) {
    return IntStream.range(0, Part.ALL.size())
        .mapToDouble(
            part -> slowest.slots().getDouble(part) + lostSlots(Part.ALL.get(part), account, rest))
        .toArray();
  }

  private static double slotsFrom(
      int leastDelay, Part part, RequestWatch.Account account, Rest rest) {
    return (double) account.finished.slotsFrom(leastDelay, part) + lostSlots(part, account, rest);
  }

  private static double lostSlots(Part part, RequestWatch.Account account, Rest rest) {
    return rest.slots[Part.ALL.indexOf(part)]
        + (double) (part == Part.RECOVERY ? account.failedSlots : 0);
  }

  private static Rest rest(Map<Integer, Rest> byId, int id) {
    return byId.computeIfAbsent(id, unused -> new Rest());
  }
}
