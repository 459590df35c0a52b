package org.phycache.common.packet;

import java.util.List;

/** A Data Packet (DP): it answers one IP. On the radio, {@code slot} is when it is received. */
public record Data(Route route, int slot, Payload payload) implements BackhaulPacket.Single {
  public Data(Route route, int slot) {
    this(route, slot, Payload.NONE);
  }

  @Override
  public Data at(int slot) {
    return new Data(route, slot, payload);
  }

  @Override
  public Data leavingHub(int slot) {
    return new Data(route.with(route.journey().leavingHub(slot)), slot, payload);
  }

  @Override
  @SuppressWarnings("ReferenceEquality")
  public Data with(Payload other) {
    return other == payload ? this : new Data(route, slot, other);
  }

  @Override
  public int object() {
    return chunk().object();
  }

  @Override
  public int index() {
    return chunk().index();
  }

  @Override
  public long bits() {
    return chunk().bits();
  }

  public Chunk chunk() {
    return route.chunk();
  }

  @Override
  public List<Route> answers() {
    return List.of(route);
  }

  @Override
  public int ownChunks(int cell) {
    return route.cell() == cell ? 1 : 0;
  }

  @Override
  public boolean isSpare(int cell) {
    return route.canSpare(cell);
  }

  @Override
  public boolean placed() {
    return false;
  }
}
