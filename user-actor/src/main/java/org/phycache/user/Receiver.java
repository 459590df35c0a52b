package org.phycache.user;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Mode;
import org.phycache.common.protocol.UserMessage;

/** Decodes what the base stations transmit to one user. */
final class Receiver {
  /** Shares combine only if they are of one DP, in one slot. */
  private record Signal(long ticket, int slot) {
    Signal(Data packet) {
      this(packet.route().ticket(), packet.slot());
    }
  }

  private Receiver() {}

  /** One step's DPs. A CoMP chunk needs every base station's share, each with a good checksum. */
  static List<Data> decode(int cell, List<UserMessage.Transmission> byStation) {
    Map<Signal, Integer> shares = new HashMap<>();
    for (UserMessage.Transmission transmission : byStation) {
      for (Data packet : transmission.packets()) {
        if (packet.isIntact()) {
          shares.merge(new Signal(packet), 1, Integer::sum);
        }
      }
    }
    List<Data> decoded = new ArrayList<>();
    for (Data packet : byStation.get(cell).packets()) {
      int needed = packet.route().mode() == Mode.COMP ? byStation.size() : 1;
      if (shares.getOrDefault(new Signal(packet), 0) == needed) {
        decoded.add(packet);
      }
    }
    return decoded;
  }
}
