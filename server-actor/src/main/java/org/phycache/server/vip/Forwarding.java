package org.phycache.server.vip;

import java.util.List;
import org.phycache.common.config.Scenario;
import org.phycache.model.Mode;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.config.ControlConfig.Forward;
import org.phycache.server.config.ControlConfig.Modes;
import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.RadioRates;

/**
 * Algorithm 2 of Liu, Lau, Ding and Yeh: in each slot it picks the virtual mode of the larger
 * weighted rate, and moves VIPs from users to base stations and on to the server or the cache.
 */
public final class Forwarding {
  /** Hears of the VIPs that leave a user. */
  @FunctionalInterface
  public interface Listener {
    /** Called once {@code addedBits} have reached the base stations, and the user's count fell. */
    void forwarded(int slot, int user, int object, Mode mode, long addedBits);
  }

  private final VipCounts counts;
  private final int cells;
  private final RadioRates rates;
  private final Listener listener;
  private final Backpressure pressure;
  private final boolean dualMode;
  private final boolean addWholeRate;
  private final long readBitsPerSlot;

  private boolean compAllowed = true;

  public Forwarding(Scenario scenario, VipCounts counts, RadioRates rates, Listener listener) {
    ControlConfig control = ControlConfig.read(scenario);
    cells = counts.cluster().size();
    this.counts = counts;
    this.rates = rates;
    this.listener = listener;
    dualMode = control.modes() == Modes.DUAL;
    pressure = new Backpressure(counts, control.backhaulBias(), dualMode);
    addWholeRate = control.forward() == Forward.ALLOCATED;
    readBitsPerSlot = scenario.cache().readBitsPerSlot();
  }

  /** CoMP needs every base station, so the server suspends it while one is silent. */
  public void allowComp(boolean allowed) {
    compAllowed = allowed;
  }

  /**
   * Runs one slot, and returns whom it served in which mode.
   *
   * @param backhaulBits R_d of each base station
   */
  public Lineup run(int slot, long[] backhaulBits) {
    pressure.comp.lineup.clear();
    pressure.coordinated.lineup.clear();
    pressure.weigh();
    double coordinatedSum = rates.weightedSum(slot, pressure.coordinated.lineup);
    boolean comp =
        dualMode && compAllowed && rates.weightedSum(slot, pressure.comp.lineup) >= coordinatedSum;
    Backpressure.Best best = comp ? pressure.comp : pressure.coordinated;
    Lineup served = best.lineup;
    for (int station = 0; station < cells; station++) {
      drainToServer(station, backhaulBits[station]);
    }
    for (int seat = 0; seat < cells; seat++) {
      if (served.user(seat) != Lineup.NOBODY && served.bits()[seat] > 0) {
        forward(slot, best.counts[seat], served.mode(), served.bits()[seat]);
      }
    }
    for (int station = 0; station < cells; station++) {
      drainToCache(station);
    }
    return served;
  }

  private void drainToServer(int station, long bits) {
    List<ObjectVips> backlog = counts.stationBacklog(station);
    if (backlog.isEmpty()) {
      return;
    }
    ObjectVips largest = backlog.get(0);
    for (int index = 1; index < backlog.size(); index++) {
      ObjectVips vips = backlog.get(index);
      long lead = vips.atStation[station] - largest.atStation[station];
      if (lead > 0 || (lead == 0 && vips.id < largest.id)) {
        largest = vips;
      }
    }
    counts.changeAtStation(station, largest, -Math.min(bits, largest.atStation[station]));
  }

  private void forward(int slot, UserVips own, Mode mode, long rate) {
    ObjectVips vips = own.object;
    long left = Math.min(rate, own.bits);
    long added = addWholeRate ? rate : left;
    if (mode == Mode.COMP) {
      for (int station = 0; station < cells; station++) {
        counts.changeAtStation(station, vips, added);
      }
    } else {
      counts.changeAtStation(own.owner.seat, vips, added);
    }
    counts.changeAtUser(own, -left);
    listener.forwarded(slot, own.owner.user, vips.id, mode, added);
  }

  private void drainToCache(int station) {
    List<ObjectVips> backlog = counts.stationBacklog(station);
    // Backwards, because a count that reaches 0 leaves the list.
    for (int index = backlog.size() - 1; index >= 0; index--) {
      ObjectVips vips = backlog.get(index);
      if (vips.usable[station]) {
        counts.changeAtStation(station, vips, -Math.min(readBitsPerSlot, vips.atStation[station]));
      }
    }
  }
}
