package org.phycache.common.protocol;

import java.util.List;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.Discard;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Mark;
import org.phycache.common.packet.StillPending;
import org.phycache.common.time.Step;

/** What a base station receives. */
public sealed interface StationMessage extends Message {
  int cell();

  @Override
  default Node to() {
    return Node.bs(cell());
  }

  /** From its user. */
  record Interests(int cell, Step step, List<Interest> packets) implements StationMessage {}

  /**
   * From the server's virtual plane. The cache orders take effect at the start of the step.
   *
   * @param silenced whether a fault kept the server's orders from arriving
   */
  record Orders(int cell, Step step, List<CacheOrder> cache, List<Mark> marks, boolean silenced)
      implements StationMessage {
    public Orders(int cell, Step step, List<CacheOrder> cache, List<Mark> marks) {
      this(cell, step, cache, marks, false);
    }
  }

  /** From its backhaul link. */
  record Arrivals(int cell, Step step, List<BackhaulPacket> packets) implements StationMessage {}

  /** From the server's radio scheduler. */
  record Grants(
      int cell, Step step, List<Grant> grants, List<Discard> discards, StillPending pending)
      implements StationMessage {
    public Grants(int cell, Step step, List<Grant> grants) {
      this(cell, step, grants, List.of(), StillPending.NOTHING);
    }
  }

  /** Asks, between two steps, for a {@link Snapshot}. */
  record Inspect(int cell) implements StationMessage {}
}
