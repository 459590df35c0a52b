package org.phycache.common.fault;

import java.util.List;
import java.util.function.Predicate;
import org.phycache.common.config.Fault;
import org.phycache.common.config.Outlook;

/** The faults that concern one part of the network. */
public final class OwnFaults {
  private final Outlook outlook;
  private final Predicate<Fault> concerns;
  private List<Fault> own = List.of();
  private int revision = -1;

  public OwnFaults(Outlook outlook, Predicate<Fault> concerns) {
    this.outlook = outlook;
    this.concerns = concerns;
  }

  /** In the scenario's order. */
  public List<Fault> get() {
    if (revision != outlook.revision()) {
      revision = outlook.revision();
      own = outlook.now().scenario().faults().stream().filter(concerns).toList();
    }
    return own;
  }
}
