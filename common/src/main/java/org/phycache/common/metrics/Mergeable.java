package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongIterator;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.protocol.Snapshot;

/** Sums that merge in any order. They travel as a list of whole numbers. */
interface Mergeable {
  void listInto(LongList out);

  /** Takes in what another of its kind has listed, and reads no further. */
  void add(LongIterator listed);

  default LongList listed() {
    LongList out = new LongArrayList();
    listInto(out);
    return out;
  }

  static List<Snapshot.Listed> listed(Int2ObjectMap<? extends Mergeable> byId) {
    List<Snapshot.Listed> all = new ArrayList<>(byId.size());
    byId.forEach((id, tally) -> all.add(new Snapshot.Listed(id, tally.listed())));
    return all;
  }
}
