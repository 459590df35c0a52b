package org.phycache.common.metrics;

import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;
import org.phycache.model.Mode;

/** Running sums for one or more cells, from which {@link Figures} are made. */
final class CellTally {
  private long cellSlots;
  private long requests;
  private long hits;
  private long delivered;
  private long compChunks;
  private long delaySlots;
  private double usedBits;
  private double capacityBits;
  private double compBits;
  private double coordinatedBits;

  /** Adds all that happened in a cell, but for its deliveries. */
  void add(StepReports reports, int cell) {
    cellSlots += reports.step().slots();
    requests += reports.users().get(cell).requests().size();
    hits += reports.stations().get(cell).hits();
    usedBits += reports.links().get(cell).usedBits();
    capacityBits += reports.links().get(cell).capacityBits();
    compBits += reports.server().compBits().get(cell);
    coordinatedBits += reports.server().coordinatedBits().get(cell);
  }

  /** Adds the sums of a later time. */
  void add(CellTally later) {
    cellSlots += later.cellSlots;
    requests += later.requests;
    hits += later.hits;
    usedBits += later.usedBits;
    capacityBits += later.capacityBits;
    compBits += later.compBits;
    coordinatedBits += later.coordinatedBits;
  }

  void add(Delivery delivery) {
    delivered++;
    compChunks += delivery.mode() == Mode.COMP ? 1 : 0;
    delaySlots += delivery.delaySlots();
  }

  Figures figures(Timing time) {
    double microseconds = time.seconds((double) cellSlots) * 1e6;
    return new Figures(
        requests,
        delivered,
        delivered == 0 ? null : time.seconds((double) delaySlots / delivered),
        requests == 0 ? null : (double) hits / requests,
        delivered == 0 ? null : (double) compChunks / delivered,
        capacityBits == 0 ? 0 : Math.min(1, usedBits / capacityBits),
        compBits / microseconds,
        coordinatedBits / microseconds);
  }
}
