package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.phycache.common.network.Handover;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Loss;
import org.phycache.common.packet.SerialSet;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.SideReport;
import org.phycache.error.RunFailed;

/**
 * Counts the chunks in flight by name, for runs in which a chunk may have no copy or several. A
 * chunk is in flight if some node holds it, or if it was seen to be lost and has not been asked for
 * again.
 */
public final class DistinctChunks implements InFlight {
  private final int[] cellByUser;

  /**
   * What was in flight for a user when it changed cells. Its copies may be anywhere from then on.
   */
  private final LongSet handedOver = new LongOpenHashSet();

  private LongSet lastCounted = new LongOpenHashSet();
  private final List<SerialSet> settled;
  private final LongSet awaitingRetry = new LongOpenHashSet();

  public DistinctChunks(Topology topology) {
    cellByUser = new IntArrayList(topology.cellByUser()).toIntArray();
    settled = Stream.generate(SerialSet::new).limit(topology.users()).toList();
  }

  /** Repeats go out at a step's start, so they come before its losses. */
  @Override
  public OptionalLong after(StepReports reports) {
    if (!reports.moves().handovers().isEmpty()) {
      follow(reports.moves().handovers());
    }
    for (Report.OfUser user : reports.users()) {
      user.repeated().forEach(chunk -> awaitingRetry.remove(chunk.id()));
      user.failed().forEach(failure -> settle(failure.chunk()));
      user.deliveries().forEach(delivery -> settle(delivery.chunk()));
    }
    for (SideReport.ChunkLocations sideReport : reports.locations()) {
      for (Loss loss : sideReport.lost()) {
        if (loss.cell() == cellByUser[loss.chunk().user()] && !isSettled(loss.chunk())) {
          awaitingRetry.add(loss.chunk().id());
        }
      }
    }
    return reports.step().namesChunks() ? OptionalLong.of(count(reports)) : OptionalLong.empty();
  }

  @Override
  public int awaitingRetry() {
    return awaitingRetry.size();
  }

  private void follow(List<Handover> handovers) {
    BitSet moving = new BitSet();
    handovers.forEach(
        handover -> {
          moving.set(handover.user());
          cellByUser[handover.user()] = handover.to();
        });
    lastCounted
        .longStream()
        .filter(id -> moving.get((int) (id % Topology.MAX_USERS)))
        .forEach(handedOver::add);
  }

  private long count(StepReports reports) {
    LongSet distinct = new LongOpenHashSet(awaitingRetry);
    for (SideReport.ChunkLocations sideReport : reports.locations()) {
      sideReport.located().stream()
          .filter(chunk -> !isSettled(chunk))
          .forEach(chunk -> distinct.add(chunk.id()));
    }
    distinct.addAll(handedOver);
    lastCounted = distinct;
    return distinct.size();
  }

  private void settle(Chunk chunk) {
    if (!settled.get(chunk.user()).add(chunk.serial())) {
      throw new RunFailed(
          chunk + " was delivered twice, or both delivered and failed. This is a bug in phycache.");
    }

    handedOver.remove(chunk.id());
    awaitingRetry.remove(chunk.id());
  }

  private boolean isSettled(Chunk chunk) {
    return settled.get(chunk.user()).contains(chunk.serial());
  }
}
