package org.phycache.deploy.study.theory;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.phycache.common.config.Scenario;
import org.phycache.common.packet.Delivery;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StepReports;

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

  void start() {
    first = last;
    passed.clear();
    deliveredBits.clear();
  }

  void add(StepReports step) {
    last = holdings(step);
    long chunkBits = scenario.library().chunkBits();
    step.links()
        .forEach(link -> passed.merge("link " + link.cell(), (long) link.usedBits(), Long::sum));
    for (Report.OfUser user : step.users()) {
      int cell = user.cell();
      List<Delivery> deliveries = user.deliveries();
      passed.merge("server", deliveries.size() * chunkBits, Long::sum);
      passed.merge("station " + cell, deliveries.size() * chunkBits, Long::sum);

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
                  count(after, key, Snapshot.OfServer::atUsers)
                      - count(before, key, Snapshot.OfServer::atUsers),
                  bits));
          shares.put(
              "Vb" + key,
              share(
                  count(after, key, Snapshot.OfServer::atStations)
                      - count(before, key, Snapshot.OfServer::atStations),
                  bits));
        });
    return shares;
  }

  private static long count(
      Snapshot.OfServer plane,
      List<Integer> cellAndObject,
      Function<Snapshot.OfServer, List<Snapshot.Count>> side) {
    return side.apply(plane).stream()
        .filter(count -> List.of(count.holder(), count.object()).equals(cellAndObject))
        .mapToLong(Snapshot.Count::bits)
        .sum();
  }

  private static double share(long change, long flow) {
    return (double) Math.abs(change) / (double) flow;
  }

  private static Map<String, Long> holdings(StepReports step) {
    Map<String, Long> packets =
        new TreeMap<>(Map.of("server", step.servers().get(0).holdings().packets()));
    step.links().forEach(link -> packets.put("link " + link.cell(), link.holdings().packets()));
    step.stations().forEach(bs -> packets.put("station " + bs.cell(), bs.holdings().packets()));
    return packets;
  }
}
