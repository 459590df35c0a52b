package org.phycache.common.packet;

import java.util.List;

/** One chunk's worth of traffic on a backhaul link. */
public sealed interface BackhaulPacket permits Data, PlacementData, Collapsed {
  /** The first slot in which its holder may use it or send it on. */
  int slot();

  /** The same packet, as its next holder has it. */
  BackhaulPacket at(int slot);

  int object();

  /** The chunk's position in its object. */
  int index();

  long bits();

  Payload payload();

  BackhaulPacket with(Payload payload);

  default boolean isIntact() {
    return payload().isIntact(object(), index());
  }

  /** The routes of the IPs that it answers. */
  List<Route> answers();

  /** Whether it is a chunk of an object that is being fetched into a cache. */
  boolean placed();
}
