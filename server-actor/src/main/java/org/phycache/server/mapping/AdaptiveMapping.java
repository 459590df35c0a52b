package org.phycache.server.mapping;

import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.CompCluster;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Chunk;
import org.phycache.model.Mode;
import org.phycache.server.channel.Serve;
import org.phycache.server.grant.MaxWeightRadio;
import org.phycache.server.grant.RadioPolicy;
import org.phycache.server.radio.RadioRates;
import org.phycache.server.recovery.StationLiveness;

/**
 * The marks of the scheme {@code adaptive}. IPs wait at the server, where a short request can still
 * overtake a long one, and leave only as fast as a {@link Forecast} says that links and radio take
 * them. Each mode is kept a fixed time's worth ahead, at the rate that it has lately offered the
 * user. So the modes share an object by their speeds, and CoMP rests where it is much the slower.
 */
final class AdaptiveMapping extends HoldingMapping {
  /** A chunk is held back while its own link is busy for this long. */
  private static final double OWN_LINK_SECONDS = 0.08;

  /** Shorter, so that other cells' CoMP chunks never shut a cell out of its link. */
  private static final double COMP_LINK_SECONDS = 0.066;

  private static final double COORDINATED_SECONDS = 0.112;
  private static final double COMP_SECONDS = 0.16;
  private static final int LEAST_CHUNKS = 2;
  private static final int LEAST_SLOTS = 3;

  /**
   * While CoMP does not pay, it is tried with one chunk at a time, if so many more are to follow.
   */
  private static final int CHUNKS_AFTER_A_TRIAL = 10;

  private final Router router;
  private final StationLiveness liveness;
  private final CompCluster cluster;

  private final double slotSeconds;
  private final long chunkBits;
  private final double compWeight;
  private final OfferedRates offered;
  private final Forecast forecast;

  AdaptiveMapping(Context context) {
    super(context);
    RunPlan plan = context.plan();
    router = context.router();
    liveness = context.liveness();
    cluster = context.counts().cluster();
    slotSeconds = plan.scenario().time().seconds(1);
    chunkBits = plan.catalog().chunkBits();
    compWeight = compWeight(plan, cluster);
    offered = new OfferedRates(new MaxWeightRadio(liveness, compWeight));
    forecast = new Forecast(plan.catalog(), context.counts(), offered, context.schedulers().get());
  }

  /**
   * The rarer a cell's turn in the coordinated group, the more the radio should use it when it
   * comes.
   */
  private static double compWeight(RunPlan plan, CompCluster cluster) {
    double group = plan.scenario().groupSize();
    return (Serve.of(plan) == Serve.ALL ? 0.35 : 0.6) * Math.min(1, group / cluster.size());
  }

  @Override
  public RadioPolicy radio(RadioRates rates) {
    return new MaxWeightRadio(rates, compWeight);
  }

  @Override
  public void serve(int slot, long[] linkBits) {
    for (WaitingRequests.Entry request : requests.heads()) {
      Deque<Chunk> chunks = request.chunks();
      for (Mode mode = modeFor(chunks, linkBits); mode != null; mode = modeFor(chunks, linkBits)) {
        Chunk chunk = chunks.getFirst();
        requests.remove(chunk);
        forecast.add(chunk, mode, slot);
        router.route(chunk, mode, slot);
      }
    }
    forecast.advance(slot, linkBits);
  }

  @Override
  public boolean isIdle() {
    return waiting() == 0 && forecast.isIdle();
  }

  @Override
  public void handOver(Handover handover) {
    forecast.handOver(handover);
  }

  /**
   * Null if the first chunk is to wait. CoMP comes first only where the backhaul does not hold it
   * up.
   */
  private @Nullable Mode modeFor(Deque<Chunk> chunks, long[] linkBits) {
    Chunk chunk = chunks.peek();
    if (chunk == null
        || liveness.isSilent(cluster.memberOfUser(chunk.user()))
        || forecast.linkSlots(chunk, Mode.COORDINATED, linkBits)
            >= slots(OWN_LINK_SECONDS, LEAST_SLOTS)) {
      return null;
    }
    int user = chunk.user();
    boolean coordinated = hasRoom(user, Mode.COORDINATED, COORDINATED_SECONDS);
    double compWait = forecast.linkSlots(chunk, Mode.COMP, linkBits);
    boolean pays = offered.isCompWorthIt(user);
    boolean comp =
        liveness.allowsComp()
            && compWait < slots(COMP_LINK_SECONDS, LEAST_SLOTS - 1)
            && (pays
                ? hasRoom(user, Mode.COMP, COMP_SECONDS)
                : offered.of(user, Mode.COMP) > 0
                    && chunks.size() > CHUNKS_AFTER_A_TRIAL
                    && forecast.bitsOnTheirWay(user, Mode.COMP) == 0);
    if (comp && (!coordinated || (pays && linksKeepAhead(chunk, compWait, linkBits)))) {
      return Mode.COMP;
    }
    return coordinated ? Mode.COORDINATED : null;
  }

  /**
   * Whether the links would bring a CoMP chunk in half the time until the radio has a use for it.
   */
  private boolean linksKeepAhead(Chunk chunk, double waitSlots, long[] linkBits) {
    double slots =
        waitSlots
            + (double) chunk.bits() / Math.max(1, linkBits[cluster.memberOfUser(chunk.user())]);
    double rate = offered.of(chunk.user(), Mode.COMP);
    return waitSlots < 0
        || (rate > 0
            && 2 * slots * rate
                <= (double) (forecast.bitsOnTheirWay(chunk.user(), Mode.COMP) + chunk.bits()));
  }

  private boolean hasRoom(int user, Mode mode, double seconds) {
    double most =
        Math.max(
            (double) (LEAST_CHUNKS * chunkBits),
            slots(seconds, LEAST_SLOTS) * offered.of(user, mode));
    return (double) forecast.bitsOnTheirWay(user, mode) < most;
  }

  private double slots(double seconds, int least) {
    return Math.max(least, seconds / slotSeconds);
  }
}
