package org.phycache.common.packet;

/** One chunk of an object that is being fetched into a cache. */
public record PlacementData(int object, int index, int slot) implements BackhaulPacket {
  @Override
  public PlacementData at(int slot) {
    return new PlacementData(object, index, slot);
  }
}
