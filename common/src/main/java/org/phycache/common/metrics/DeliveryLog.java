package org.phycache.common.metrics;

import org.phycache.common.packet.Bytes;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.protocol.Snapshot;
import org.phycache.model.Mode;

/**
 * What one user keeps of its deliveries: a hash of all, and the distribution of their delays. So no
 * other actor needs to hear of each, and the step size cannot show.
 */
public final class DeliveryLog {
  private final Sha256 hash = new Sha256();
  private final DelayTally delays = new DelayTally();
  private final int warmUpSlots;

  public DeliveryLog(int warmUpSlots) {
    this.warmUpSlots = warmUpSlots;
  }

  public void add(Delivery delivery) {
    Chunk chunk = delivery.chunk();
    hash.addInt(chunk.user());
    hash.addInt(chunk.object());
    hash.addInt(chunk.index());
    hash.addInt(delivery.requestSlot());
    hash.addInt(delivery.slot());
    hash.addByte(delivery.mode() == Mode.COMP ? 1 : 0);
    if (delivery.requestSlot() >= warmUpSlots) {
      delays.add(delivery.delaySlots());
    }
  }

  public Snapshot.OfUser snapshot(int user) {
    return new Snapshot.OfUser(user, new Bytes(hash.digest()), delays.listed());
  }
}
