package org.phycache.common.packet;

/**
 * The slots in which one attempt at a chunk ended each {@link Part} of its way. They travel with
 * its DP. A stage that it has not reached, or that it skips, has the slot of the one before.
 *
 * @param began when the attempt began, or 0 if it is the request's first
 * @param ready when nothing but the radio was left to wait for
 * @param lastCell the cell whose copy it waited for longest
 */
public record Journey(int began, int routed, int leftHub, int atStation, int ready, int lastCell) {
  public static Journey routed(int began, int slot) {
    return new Journey(began, slot, slot, slot, slot, 0);
  }

  Journey leavingHub(int slot) {
    return new Journey(began, routed, slot, slot, slot, lastCell);
  }

  /** A station that has the chunk in its cache still waits while the others' copy is at the hub. */
  public Journey granted(int stationSlot, Grant.Gathered copies) {
    int hub = Math.max(leftHub, copies.leftHub());
    return new Journey(
        began, routed, hub, Math.max(hub, stationSlot), copies.ready(), copies.lastCell());
  }
}
