package org.phycache.common.protocol;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.List;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Ready;
import org.phycache.common.time.Step;

/** What the content server receives. */
public sealed interface ServerMessage extends Message {
  @Override
  default Node to() {
    return Node.SERVER;
  }

  /**
   * The IPs that a base station passes on.
   *
   * @param fetched at a frame start, the objects that have just become usable there
   */
  record Uplink(int cell, Step step, List<Interest> packets, List<Integer> fetched)
      implements ServerMessage {}

  /** The DPs that entered a base station's buffers. */
  record Buffered(int cell, Step step, List<Ready> ready) implements ServerMessage {}

  /**
   * The radio's rates from a channel worker, in bits per slot. User j's rate in slot t is at {@code
   * (t - from) * users + j}.
   */
  record Rates(int from, int until, LongList comp, LongList coordinated) implements ServerMessage {}
}
