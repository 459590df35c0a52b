package org.phycache.common.fault;

import java.util.List;
import org.phycache.common.config.Fault;
import org.phycache.common.config.FaultKind;
import org.phycache.common.config.PlanView;

/** The faults that concern one part of the network. */
public final class OwnFaults {
  /** Why a fault may concern it. */
  public enum Concern {
    AT_LINK,
    SLOWS_LINK,
    SILENCES_CELL,
    CRASHES_USERS
  }

  private final PlanView planView;
  private final Concern concern;
  private final int cell;
  private final boolean hub;
  private List<Fault> own = List.of();
  private int revision = -1;

  /** With {@code hub}, the link is that of the cell's hub. */
  public OwnFaults(PlanView planView, Concern concern, int cell, boolean hub) {
    this.planView = planView;
    this.concern = concern;
    this.cell = cell;
    this.hub = hub;
  }

  /** In the scenario's order. */
  public List<Fault> get() {
    if (revision != planView.revision()) {
      revision = planView.revision();
      own = planView.now().scenario().faults().stream().filter(this::concerns).toList();
    }
    return own;
  }

  private boolean concerns(Fault fault) {
    return switch (concern) {
      case AT_LINK -> fault.isAt(cell, hub);
      case SLOWS_LINK -> fault.kind() == FaultKind.BACKHAUL_RATE && fault.isAt(cell, hub);
      case SILENCES_CELL -> fault.kind().silences() && fault.cells().contains(cell);
      case CRASHES_USERS -> fault.kind() == FaultKind.USER_CRASH;
    };
  }
}
