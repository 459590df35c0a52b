package org.phycache.common.metrics;

/**
 * The chunks, requested after the warm-up, that the delays leave out although they fared worst.
 *
 * @param stranded those still in flight at the end, after a long wait
 */
public record Omitted(long failed, long stranded) {
  public boolean any() {
    return failed + stranded > 0;
  }
}
