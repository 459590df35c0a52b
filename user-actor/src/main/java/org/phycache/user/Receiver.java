package org.phycache.user;

import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Mode;
import org.phycache.common.protocol.UserMessage;

/** Remembers which chunks a user awaits, and decodes the base stations' transmissions. */
final class Receiver {
  /** Shares combine only if they are of one DP, in one slot. */
  private record Signal(long ticket, int slot) {
    Signal(Data packet) {
      this(packet.route().ticket(), packet.slot());
    }
  }

  private final int cell;
  private final Long2IntOpenHashMap requestSlots = new Long2IntOpenHashMap();

  Receiver(int cell) {
    this.cell = cell;
  }

  void await(Interest interest) {
    requestSlots.put(interest.chunk().serial(), interest.slot());
  }

  /** Decodes one step. A CoMP chunk needs every base station's share, each with a good checksum. */
  List<Delivery> decode(List<UserMessage.Transmission> byStation) {
    List<Data> own = byStation.get(cell).packets();
    if (own.isEmpty()) {
      return List.of();
    }
    Map<Signal, Integer> shares = new HashMap<>();
    for (UserMessage.Transmission transmission : byStation) {
      for (Data packet : transmission.packets()) {
        if (packet.isIntact()) {
          shares.merge(new Signal(packet), 1, Integer::sum);
        }
      }
    }
    List<Delivery> deliveries = new ArrayList<>();
    for (Data packet : own) {
      Mode mode = packet.route().mode();
      int needed = mode == Mode.COMP ? byStation.size() : 1;
      boolean whole = shares.getOrDefault(new Signal(packet), 0) == needed;
      long serial = packet.chunk().serial();
      if (whole && requestSlots.containsKey(serial)) {
        deliveries.add(
            new Delivery(packet.chunk(), mode, requestSlots.remove(serial), packet.slot()));
      }
    }
    return deliveries;
  }
}
