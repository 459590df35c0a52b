package org.phycache.common.protocol;

/**
 * Asks a channel worker to send the server the radio's rates for a block of slots, at so many times
 * the first power.
 */
public record ComputeRates(int worker, int from, int until, double power) implements Message {
  @Override
  public Node to() {
    return Node.worker(worker);
  }
}
