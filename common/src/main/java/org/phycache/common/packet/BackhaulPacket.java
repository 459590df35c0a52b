package org.phycache.common.packet;

/** One chunk's worth of traffic on a backhaul link. */
public sealed interface BackhaulPacket permits Data, PlacementData {
  /** The first slot in which its holder may use it or send it on. */
  int slot();

  /** The same packet, as its next holder has it. */
  BackhaulPacket at(int slot);
}
