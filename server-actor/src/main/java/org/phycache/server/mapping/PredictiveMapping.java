package org.phycache.server.mapping;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Chunk;
import org.phycache.common.settings.Keys;
import org.phycache.model.Mode;
import org.phycache.server.grant.MaxWeightRadio;
import org.phycache.server.grant.RadioPolicy;
import org.phycache.server.radio.RadioRates;
import org.phycache.server.recovery.StationLiveness;

/**
 * Marks each chunk as late as it can, by a {@link Forecast} instead of by VIPs. A chunk that every
 * cache holds goes CoMP at once. The others wait in order of arrival. Each user's coordinated path
 * is kept just full, and whatever backhaul that leaves idle carries CoMP chunks for the longest
 * queue. So one object uses both modes at once, and no link builds a queue.
 */
final class PredictiveMapping implements Mapping {
  private final double linkDepth;
  private final int radioDepth;
  private final double compWeight;

  private final Router router;
  private final StationLiveness liveness;
  private final Forecast forecast;
  private final Deque<Chunk> arrivals = new ArrayDeque<>();
  private final CompCluster cluster;

  /** By user. An empty one is dropped. */
  private final Map<Integer, Deque<Chunk>> queues = new TreeMap<>();

  private long waiting;

  PredictiveMapping(Context context) {
    Scenario scenario = context.plan().scenario();
    router = context.router();
    liveness = context.liveness();
    cluster = context.counts().cluster();
    linkDepth = scenario.get(Keys.CONTROL_PREDICTIVE_LINK_DEPTH);
    radioDepth = scenario.get(Keys.CONTROL_PREDICTIVE_RADIO_DEPTH);
    compWeight = scenario.get(Keys.CONTROL_PREDICTIVE_COMP_WEIGHT);

    forecast =
        new Forecast(
            context.plan().catalog(),
            context.counts(),
            new MaxWeightRadio(liveness, compWeight),
            context.schedulers().get());
  }

  @Override
  public RadioPolicy radio(RadioRates rates) {
    return new MaxWeightRadio(rates, compWeight);
  }

  @Override
  public void arrived(Chunk chunk, int slot) {
    arrivals.add(chunk);
    waiting++;
  }

  @Override
  public void serve(int slot, long[] backhaulBits) {
    boolean comp = liveness.allowsComp();
    for (Chunk chunk = arrivals.poll(); chunk != null; chunk = arrivals.poll()) {
      if (comp && forecast.linkQueue(chunk, Mode.COMP) < 0) {
        route(chunk, Mode.COMP, slot);
      } else {
        queues.computeIfAbsent(chunk.user(), unused -> new ArrayDeque<>()).add(chunk);
      }
    }

    for (Map.Entry<Integer, Deque<Chunk>> entry : queues.entrySet()) {
      int user = entry.getKey();
      Deque<Chunk> queue = entry.getValue();
      while (!queue.isEmpty()
          && forecast.coordinatedChunks(user) < radioDepth
          && !liveness.isSilent(cluster.memberOfUser(user))) {
        route(queue.removeFirst(), Mode.COORDINATED, slot);
      }
    }
    for (Deque<Chunk> queue = comp ? nextForComp() : null; queue != null; queue = nextForComp()) {
      route(queue.removeFirst(), Mode.COMP, slot);
    }
    queues.values().removeIf(Deque::isEmpty);
    forecast.advance(slot, backhaulBits);
  }

  @Override
  public boolean isIdle() {
    return waiting() == 0 && forecast.isIdle();
  }

  @Override
  public void handOver(Handover handover) {
    forecast.handOver(handover);
  }

  @Override
  public void withdraw(Chunk chunk) {
    if (!arrivals.remove(chunk)) {
      requireNonNull(queues.get(chunk.user())).remove(chunk);
    }
    waiting--;
  }

  @Override
  public long waiting() {
    return waiting;
  }

  @Override
  public Stream<Chunk> waitingChunks() {
    return Stream.concat(arrivals.stream(), queues.values().stream().flatMap(Deque::stream));
  }

  /** The longest queue whose first chunk finds room on every link that it needs. */
  private @Nullable Deque<Chunk> nextForComp() {
    Deque<Chunk> best = null;
    for (Deque<Chunk> queue : queues.values()) {
      if (queue.size() > (best == null ? 0 : best.size())
          && forecast.linkQueue(queue.getFirst(), Mode.COMP) < linkDepth) {
        best = queue;
      }
    }
    return best;
  }

  private void route(Chunk chunk, Mode mode, int slot) {
    forecast.add(chunk, mode, slot);
    router.route(chunk, mode, slot);
    waiting--;
  }
}
