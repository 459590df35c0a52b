package org.phycache.common.fault;

import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.config.Fault;
import org.phycache.common.config.FaultKind;
import org.phycache.common.config.Scenario;
import org.phycache.common.time.Step;

/** What a scenario's faults do to one cell, as far as that takes no chance. */
public final class FaultSchedule {
  private final List<Fault> silencing;
  private final List<Fault> slowing;
  private final long fullRate;

  public FaultSchedule(Scenario scenario, int cell) {
    List<Fault> own =
        scenario.faults().stream().filter(fault -> fault.cells().contains(cell)).toList();
    silencing = own.stream().filter(fault -> fault.kind().silences()).toList();
    slowing = own.stream().filter(fault -> fault.kind() == FaultKind.BACKHAUL_RATE).toList();
    fullRate = scenario.backhaul().bitsPerSlot(cell);
  }

  /** The lowest rate holds. */
  public long backhaulBits(int slot) {
    long bits = fullRate;
    for (int index = 0; index < slowing.size(); index++) {
      Fault fault = slowing.get(index);
      bits = fault.isActive(slot) ? Math.min(bits, fault.bitsPerSlot()) : bits;
    }
    return bits;
  }

  /** What the link could carry in a whole step. */
  public double backhaulBits(Step step) {
    return slowing.isEmpty()
        ? (double) fullRate * step.slots()
        : IntStream.range(step.from(), step.until())
            .mapToDouble(slot -> (double) backhaulBits(slot))
            .sum();
  }

  /** The crashes of this kind that begin in {@code slot}. */
  public List<Fault> crashesAt(FaultKind kind, int slot) {
    return silencing.stream()
        .filter(fault -> fault.kind() == kind && fault.from() == slot)
        .toList();
  }

  /** Whether the base station and the server cannot hear each other. */
  public boolean isCutOff(int slot) {
    return silencing.stream().anyMatch(fault -> fault.isActive(slot));
  }

  boolean isUnder(FaultKind kind, int slot) {
    return silencing.stream().anyMatch(fault -> fault.kind() == kind && fault.isActive(slot));
  }
}
