package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.phycache.common.protocol.Snapshot;

/** The parts of each user's or cell's tally, which come from the shards that it has been in. */
final class ScatteredTallies {
  private final List<List<LongList>> byId;

  ScatteredTallies(int count, Stream<List<Snapshot.Listed>> ofShards) {
    byId = Stream.<List<LongList>>generate(() -> new ArrayList<>(1)).limit(count).toList();
    ofShards.forEach(all -> all.forEach(each -> byId.get(each.id()).add(each.tally())));
  }

  /** Returns {@code sum}, with the parts of one user or cell added. */
  <T extends Mergeable> T addTo(T sum, int id) {
    byId.get(id).forEach(part -> sum.add(part.iterator()));
    return sum;
  }
}
