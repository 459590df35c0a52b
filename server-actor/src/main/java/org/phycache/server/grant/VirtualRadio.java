package org.phycache.server.grant;

import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.UserScheduler;

/**
 * Repeats the virtual plane's mode and rates, whatever the buffers hold, as the paper prints it.
 */
public final class VirtualRadio implements RadioPolicy {
  private final Lineup[] bySlot;

  public VirtualRadio(int frameSlots) {
    bySlot = new Lineup[frameSlots];
  }

  @Override
  public void onVirtualSlot(int slot, Lineup served) {
    Lineup copy = new Lineup(served.mode(), served.size(), UserScheduler.BY_WEIGHT);
    copy.copyFrom(served);
    bySlot[slot % bySlot.length] = copy;
  }

  @Override
  public Lineup choose(int slot, Lineup comp, Lineup coordinated) {
    Lineup served = bySlot[slot % bySlot.length];
    // The virtual plane passes over the slots in which it has nobody to serve.
    return served != null && served.slot() == slot
        ? served
        : new Lineup(comp.mode(), comp.size(), UserScheduler.BY_WEIGHT);
  }
}
