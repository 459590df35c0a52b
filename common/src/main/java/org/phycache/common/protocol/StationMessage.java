package org.phycache.common.protocol;

import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.Bytes;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.Discard;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Mark;
import org.phycache.common.packet.StillPending;
import org.phycache.common.time.Step;
import org.phycache.model.Request;

/** What a base station receives. */
public sealed interface StationMessage extends Message {
  int cell();

  @Override
  default Node to() {
    return Node.bs(cell());
  }

  /**
   * Starts a step, with the requests that a trace has for the cell's users, in order of time, and
   * the handovers from or to the cell.
   */
  record Tick(int cell, Step step, List<Scripted> scripted, List<Handover> handovers)
      implements StationMessage {
    public Tick(int cell, Step step, List<Scripted> scripted) {
      this(cell, step, scripted, List.of());
    }
  }

  /** A request that is made for a user. */
  record Scripted(int user, Request request) {}

  /** From a user that was ticked. It has nothing to say before {@code nextSlot}. */
  record Interests(int cell, int user, Step step, List<Interest> packets, int nextSlot)
      implements StationMessage {}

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

  /**
   * From the server's radio scheduler.
   *
   * @param joint the users that wait for this station among others in this step. Like the step,
   *     this is part of the clock.
   */
  record Grants(
      int cell,
      Step step,
      List<Grant> grants,
      List<Joint> joint,
      List<Discard> discards,
      List<StillPending> pending)
      implements StationMessage {}

  /** A user to which so many {@code others} send beside its own station. */
  record Joint(int user, int others) {}

  /** Asks, between two steps, for a {@link Snapshot}. */
  record Inspect(int cell) implements StationMessage {}

  /** Asks, between two frames, for the report that the next one will start with. */
  record InspectCache(int cell) implements StationMessage {}

  /**
   * See {@link Message.Amended}. If the users are told too, they may speak sooner than they said.
   */
  record Replanned(int cell, RunPlan plan, boolean wakesUsers)
      implements StationMessage, Message.Amended {}

  /** See {@link StateOrder}. */
  record SaveOrRestore(int cell, Bytes state) implements StationMessage, StateOrder {
    @Override
    public Node to() {
      return StationMessage.super.to();
    }
  }
}
