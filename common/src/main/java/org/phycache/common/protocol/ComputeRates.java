package org.phycache.common.protocol;

/** Asks a channel worker to send the server the radio's rates for a block of slots. */
public record ComputeRates(int worker, int from, int until) implements Message {
  @Override
  public Node to() {
    return Node.worker(worker);
  }
}
