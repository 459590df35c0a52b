package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Bytes;
import org.phycache.common.packet.Ranges;

/**
 * A user that is handed over to another CoMP cluster, with what its old shard knew of it.
 *
 * @param motion the saved state of its movement
 * @param scripted the requests that are made for it in the coming step
 */
public record Traveller(
    Handover handover, Bytes motion, Owed owed, List<StationMessage.Scripted> scripted) {
  /**
   * What the conservation check must know of its chunks.
   *
   * @param chunks how many are in flight
   * @param settled the serials of those that were delivered or have failed
   * @param lost the ids of those that no queue of its new cluster will hold until it asks again
   */
  public record Owed(long chunks, Ranges settled, LongList lost) {}
}
