package org.phycache.common.packet;

/** One chunk's worth of traffic on a backhaul link. */
public sealed interface BackhaulPacket permits Data, PlacementData {
  /** The first slot in which its holder may use it or send it on. */
  int slot();

  /** The same packet, as its next holder has it. */
  BackhaulPacket at(int slot);

  int object();

  /** The chunk's position in its object. */
  int index();

  Payload payload();

  BackhaulPacket with(Payload payload);

  default boolean isIntact() {
    return payload().isIntact(object(), index());
  }

  /** Whether it answers a request of this cell's own user. */
  default boolean isFor(int cell) {
    return this instanceof Data answer && answer.chunk().user() == cell;
  }
}
