package org.phycache.common.packet;

/**
 * A base station's word that it can send the DP of {@code ticket} from {@code slot} on.
 *
 * @param leftHub as in its DP's {@link Journey}
 */
public record Ready(long ticket, int slot, int leftHub) {
  public Ready(long ticket, int slot) {
    this(ticket, slot, 0);
  }
}
