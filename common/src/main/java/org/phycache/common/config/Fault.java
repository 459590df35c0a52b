package org.phycache.common.config;

import java.util.Set;

/**
 * One entry of {@code faults}. A parameter that its kind does not take is 0 or false.
 *
 * @param index its place in the list
 * @param until the first slot after it, or {@link Integer#MAX_VALUE} if it lasts to the end
 * @param bitsPerSlot a backhaul's reduced rate
 */
public record Fault(
    int index,
    FaultKind kind,
    Set<Integer> cells,
    int from,
    int until,
    double probability,
    double latencySlots,
    double jitterSlots,
    long bitsPerSlot,
    boolean losesCache) {

  public boolean isActive(int slot) {
    return from <= slot && slot < until;
  }
}
