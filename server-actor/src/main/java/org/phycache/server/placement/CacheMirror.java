package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.Iterator;
import java.util.List;
import org.phycache.common.config.RunPlan;
import org.phycache.plugin.placement.StationView;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.vip.VipCounts;

/** The server's record of one base station's cache, and the policy's view of it. */
final class CacheMirror implements StationView {
  private final int cell;
  private final int seat;
  private final RunPlan plan;
  private final boolean charged;
  private final VipCounts counts;
  private final Int2LongMap networkRequests;
  private final Ranking held = new Ranking();
  private int slot;

  CacheMirror(int cell, RunPlan plan, VipCounts counts, Int2LongMap networkRequests) {
    this.cell = cell;
    this.plan = plan;
    seat = counts.cluster().seatOfCell(cell);
    charged = ControlConfig.read(plan.scenario()).chargePlacement();
    this.counts = counts;
    this.networkRequests = networkRequests;
  }

  /** Whether an admitted object must cross the backhaul. */
  boolean isCharged() {
    return charged;
  }

  /** Gives an object a place, or moves it after a request. */
  void hold(int object) {
    held.put(object, (double) networkRequests.get(object), 0);
  }

  void drop(int object) {
    held.remove(object);
    counts.setUsable(seat, object, false);
  }

  void makeUsable(int object) {
    counts.setUsable(seat, object, true);
  }

  @Override
  public int cell() {
    return cell;
  }

  void setSlot(int slot) {
    this.slot = slot;
  }

  @Override
  public int slot() {
    return slot;
  }

  @Override
  public int capacity() {
    return plan.scenario().cache().size(cell);
  }

  @Override
  public int size() {
    return held.size();
  }

  @Override
  public boolean holds(int object) {
    return held.contains(object);
  }

  @Override
  public int maxAdmissions() {
    return charged ? 1 : Integer.MAX_VALUE;
  }

  @Override
  public List<Integer> backlogged() {
    return counts.backloggedObjects(seat);
  }

  @Override
  public double backlog(int object) {
    return plan.catalog().units((double) counts.stationBits(seat, object));
  }

  @Override
  public long networkRequests(int object) {
    return networkRequests.get(object);
  }

  @Override
  public Iterator<Integer> leastRequestedFirst() {
    return held.iterator();
  }
}
