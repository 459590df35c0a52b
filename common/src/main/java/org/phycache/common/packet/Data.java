package org.phycache.common.packet;

/** A Data Packet (DP): it answers one IP. On the radio, {@code slot} is when it is received. */
public record Data(Route route, int slot) implements BackhaulPacket {
  @Override
  public Data at(int slot) {
    return new Data(route, slot);
  }

  public Chunk chunk() {
    return route.chunk();
  }
}
