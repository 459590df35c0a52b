package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.IntArraySet;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Loss;
import org.phycache.common.packet.SerialSet;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.SideReport;
import org.phycache.error.RunFailed;

/**
 * Counts the chunks in flight by name, for runs in which a chunk may have no copy or several. A
 * chunk is in flight if some node holds its IP, if its DP is in or on the way to the cell that its
 * user is in now, or if one of these was seen to be lost and it has not been asked for again.
 */
public final class DistinctChunks implements InFlight {
  private IntList cellByUser = IntList.of();
  private final List<SerialSet> settled;
  private final LongSet awaitingRetry = new LongOpenHashSet();

  /** By chunk, the other cells that have lost their copy. Its user may yet move to one. */
  private final Long2ObjectMap<IntSet> lostElsewhere = new Long2ObjectOpenHashMap<>();

  public DistinctChunks(Topology topology) {

    settled = Stream.generate(SerialSet::new).limit(topology.users()).toList();
  }

  /** Repeats go out at a step's start, so they come before its losses. */
  @Override
  public OptionalLong after(StepReports reports) {
    cellByUser = reports.cellByUser();
    if (!reports.moves().handovers().isEmpty()) {
      followHandovers();
    }
    for (Report.OfUser user : reports.users()) {
      user.repeated().forEach(this::forgetLosses);
      user.failed().forEach(failure -> settle(failure.chunk()));
      user.deliveries().forEach(delivery -> settle(delivery.chunk()));
    }
    reports.locations().forEach(sideReport -> sideReport.lost().forEach(this::note));
    return reports.step().namesChunks() ? OptionalLong.of(count(reports)) : OptionalLong.empty();
  }

  @Override
  public int awaitingRetry() {
    return awaitingRetry.size();
  }

  private void followHandovers() {
    for (Long2ObjectMap.Entry<IntSet> lost : lostElsewhere.long2ObjectEntrySet()) {
      if (lost.getValue().contains(cellByUser.getInt(Chunk.userOf(lost.getLongKey())))) {
        awaitingRetry.add(lost.getLongKey());
      }
    }
  }

  private void note(Loss loss) {
    Chunk chunk = loss.chunk();
    if (isSettled(chunk)) {
      return;
    }
    if (loss.what() != Loss.Of.COPY || loss.cell() == cellByUser.getInt(chunk.user())) {
      awaitingRetry.add(chunk.id());
    } else {
      lostElsewhere.computeIfAbsent(chunk.id(), unused -> new IntArraySet()).add(loss.cell());
    }
  }

  private long count(StepReports reports) {
    LongSet distinct = new LongOpenHashSet(awaitingRetry);
    for (SideReport.ChunkLocations sideReport : reports.locations()) {
      SideReport.Held held = sideReport.held();
      Stream.concat(
              held.interests().stream(),
              held.copies().stream()
                  .filter(chunk -> cellByUser.getInt(chunk.user()) == held.cell()))
          .filter(chunk -> !isSettled(chunk))
          .forEach(chunk -> distinct.add(chunk.id()));
    }
    return distinct.size();
  }

  private void settle(Chunk chunk) {
    if (!settled.get(chunk.user()).add(chunk.serial())) {
      throw new RunFailed(
          chunk + " was delivered twice, or both delivered and failed. This is a bug in phycache.");
    }
    forgetLosses(chunk);
  }

  private void forgetLosses(Chunk chunk) {
    awaitingRetry.remove(chunk.id());
    lostElsewhere.remove(chunk.id());
  }

  private boolean isSettled(Chunk chunk) {
    return settled.get(chunk.user()).contains(chunk.serial());
  }
}
