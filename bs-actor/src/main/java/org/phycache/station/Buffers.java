package org.phycache.station;

import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Mode;
import org.phycache.common.protocol.Holdings;

/** The DPs that wait for the radio: one coordinated buffer, and a CoMP buffer for every user. */
final class Buffers {
  private final int cell;
  private final Long2ObjectMap<Data> coordinated = new Long2ObjectOpenHashMap<>();
  private final List<Long2ObjectMap<Data>> comp = new ArrayList<>();

  Buffers(int cell, int users) {
    this.cell = cell;
    for (int user = 0; user < users; user++) {
      comp.add(new Long2ObjectOpenHashMap<>());
    }
  }

  void add(Data packet) {
    bufferOf(packet.chunk().user(), packet.route().mode()).put(packet.route().ticket(), packet);
  }

  /** Takes out the granted DP, as it goes on the air. */
  Data take(Grant grant) {
    Data packet = bufferOf(grant.user(), grant.mode()).remove(grant.ticket());
    if (packet == null || packet.slot() > grant.slot()) {
      throw new IllegalStateException(grant + " is for a DP that is not in cell " + cell);
    }
    return packet.at(grant.slot());
  }

  Holdings holdings() {
    long packets = coordinated.size();
    for (Long2ObjectMap<Data> buffer : comp) {
      packets += buffer.size();
    }
    return new Holdings((long) coordinated.size() + comp.get(cell).size(), packets);
  }

  private Long2ObjectMap<Data> bufferOf(int user, Mode mode) {
    return mode == Mode.COMP ? comp.get(user) : coordinated;
  }
}
