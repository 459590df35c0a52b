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
  private final int cell;
  private final Long2IntOpenHashMap requestSlots = new Long2IntOpenHashMap();

  Receiver(int cell) {
    this.cell = cell;
  }

  void await(Interest interest) {
    requestSlots.put(interest.chunk().serial(), interest.slot());
  }

  /** Decodes one step. A CoMP chunk needs the share of every base station, in the same slot. */
  List<Delivery> decode(List<UserMessage.Transmission> byStation) {
    List<Data> own = byStation.get(cell).packets();
    if (own.isEmpty()) {
      return List.of();
    }
    Map<Data, Integer> shares = new HashMap<>();
    for (UserMessage.Transmission transmission : byStation) {
      for (Data packet : transmission.packets()) {
        if (packet.route().mode() == Mode.COMP) {
          shares.merge(packet, 1, Integer::sum);
        }
      }
    }
    List<Delivery> deliveries = new ArrayList<>();
    for (Data packet : own) {
      Mode mode = packet.route().mode();
      boolean whole =
          mode == Mode.COORDINATED || shares.getOrDefault(packet, 0) == byStation.size();
      long serial = packet.chunk().serial();
      if (whole && requestSlots.containsKey(serial)) {
        deliveries.add(
            new Delivery(packet.chunk(), mode, requestSlots.remove(serial), packet.slot()));
      }
    }
    return deliveries;
  }
}
