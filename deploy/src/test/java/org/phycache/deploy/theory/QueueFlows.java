package org.phycache.deploy.theory;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.packet.Delivery;
import org.phycache.common.protocol.Snapshot;

/**
 * Each queue's inflow less its outflow over a window, which is the change in what it holds, as a
 * share of its own cell's traffic. Other cells' CoMP copies would only make that share smaller.
 */
final class QueueFlows {
  private final Scenario scenario;
  private final Map<String, Long> passed = new TreeMap<>();
  private final Map<List<Integer>, Long> deliveredBits = new HashMap<>();
  private Map<String, Long> first = Map.of();
  private Map<String, Long> last = Map.of();

  QueueFlows(Scenario scenario) {
    this.scenario = scenario;
  }

  void startAfter(StepReports step) {
    first = holdings(step);
  }

  void add(StepReports step) {
    last = holdings(step);
    long chunkBits = scenario.library().chunkBits();
    for (int cell = 0; cell < scenario.cells(); cell++) {
      List<Delivery> deliveries = step.users().get(cell).deliveries();
      passed.merge("server", deliveries.size() * chunkBits, Long::sum);
      passed.merge("station " + cell, deliveries.size() * chunkBits, Long::sum);
      passed.merge("link " + cell, (long) step.links().get(cell).usedBits(), Long::sum);
      for (Delivery delivery : deliveries) {
        deliveredBits.merge(List.of(cell, delivery.chunk().object()), chunkBits, Long::sum);
      }
    }
  }

  Map<String, Double> realImbalances() {
    Map<String, Double> shares = new TreeMap<>();
    passed.forEach(
        (queue, bits) ->
            shares.put(
                queue,
                share(
                    (last.get(queue) - first.get(queue)) * scenario.library().chunkBits(), bits)));
    return shares;
  }

  Map<String, Double> virtualImbalances(Snapshot.OfServer before, Snapshot.OfServer after) {
    Map<String, Double> shares = new TreeMap<>();
    deliveredBits.forEach(
        (key, bits) -> {
          shares.put(
              "Vu" + key,
              share(
                  count(after, key, Snapshot.Counts::atUsers)
                      - count(before, key, Snapshot.Counts::atUsers),
                  bits));
          shares.put(
              "Vb" + key,
              share(
                  count(after, key, Snapshot.Counts::atStations)
                      - count(before, key, Snapshot.Counts::atStations),
                  bits));
        });
    return shares;
  }

  private static long count(
      Snapshot.OfServer plane,
      List<Integer> cellAndObject,
      Function<Snapshot.Counts, LongList> side) {
    return plane.counts().stream()
        .filter(counts -> counts.object() == cellAndObject.get(1))
        .mapToLong(counts -> side.apply(counts).getLong(cellAndObject.get(0)))
        .sum();
  }

  private static double share(long change, long flow) {
    return (double) Math.abs(change) / (double) flow;
  }

  private static Map<String, Long> holdings(StepReports step) {
    Map<String, Long> packets = new TreeMap<>(Map.of("server", step.server().holdings().packets()));
    step.links().forEach(link -> packets.put("link " + link.cell(), link.holdings().packets()));
    step.stations().forEach(bs -> packets.put("station " + bs.cell(), bs.holdings().packets()));
    return packets;
  }
}
