package org.phycache.server.precoder;

import java.util.Optional;
import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;

/** A precoder as the radio uses it. */
public interface Transmitter extends Precoder {
  /** What it makes of a slot's group of users. The radio draws only what will be read. */
  enum GroupUse {
    IGNORED,
    READ,
    /** It reads the channel only among the group's users and their stations. */
    ALONE
  }

  /** Like {@link #rates}. In CoMP mode it also fills in each station's share of its full power. */
  void transmit(int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power);

  /**
   * The same with beams from an estimate, whose rates are those that they give on the true channel.
   */
  void transmit(
      Channel estimate, Channel truth, double[] weights, double[] bitsPerHz, double[] power);

  /** A new way to give its rates for many slots at once, if it has one. */
  default Optional<ZeroForcingBatch> batch() {
    return Optional.empty();
  }

  default GroupUse groupUse() {
    return GroupUse.READ;
  }
}
