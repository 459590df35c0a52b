package org.phycache.common.fault;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.phycache.common.config.Fault;
import org.phycache.common.config.Scenario;

/**
 * What one part of the network makes of the faults that concern it. In a served run, faults join
 * the scenario between steps, and this takes them up.
 */
public final class OwnFaults<T> {
  private final List<Fault> all;
  private final Predicate<Fault> concerns;
  private final Function<Fault, T> maker;
  private final List<T> own = new ArrayList<>();
  private int seen;

  public OwnFaults(Scenario scenario, Predicate<Fault> concerns, Function<Fault, T> maker) {
    all = scenario.faults();
    this.concerns = concerns;
    this.maker = maker;
  }

  public static OwnFaults<Fault> of(Scenario scenario, Predicate<Fault> concerns) {
    return new OwnFaults<>(scenario, concerns, fault -> fault);
  }

  /** In the scenario's order. */
  public List<T> get() {
    for (; seen < all.size(); seen++) {
      if (concerns.test(all.get(seen))) {
        own.add(maker.apply(all.get(seen)));
      }
    }
    return own;
  }
}
