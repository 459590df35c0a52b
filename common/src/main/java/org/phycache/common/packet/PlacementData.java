package org.phycache.common.packet;

import java.util.List;

/** One chunk of an object that is being fetched into a cache. */
public record PlacementData(int object, int index, long bits, int slot, Payload payload)
    implements BackhaulPacket.Single {
  public PlacementData(int object, int index, long bits, int slot) {
    this(object, index, bits, slot, Payload.NONE);
  }

  @Override
  public PlacementData at(int slot) {
    return new PlacementData(object, index, bits, slot, payload);
  }

  @Override
  public PlacementData with(Payload payload) {
    return new PlacementData(object, index, bits, slot, payload);
  }

  @Override
  public List<Route> answers() {
    return List.of();
  }

  @Override
  public boolean placed() {
    return true;
  }
}
