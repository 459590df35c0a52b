package org.phycache.server.precoder;

import org.phycache.plugin.radio.Channel;
import org.phycache.plugin.radio.Precoder;

/** A precoder as the radio uses it. */
public interface Transmitter extends Precoder {
  /** Like {@link #rates}. In CoMP mode it also fills in each station's share of its full power. */
  void transmit(int slot, Channel channel, double[] weights, double[] bitsPerHz, double[] power);

  /**
   * The same with beams from an estimate, whose rates are those that they give on the true channel.
   */
  void transmit(
      Channel estimate, Channel truth, double[] weights, double[] bitsPerHz, double[] power);

  /** Whether it reads the channel only among the users of the slot's group and their stations. */
  default boolean readsOnlyTheGroup() {
    return false;
  }
}
