package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.phycache.common.config.Outlook;
import org.phycache.common.config.RunPlan;
import org.phycache.common.protocol.Snapshot;
import org.phycache.plugin.placement.StationView;
import org.phycache.server.config.ControlConfig;
import org.phycache.server.vip.VipCounts;

/** The server's record of one base station's cache, and the policy's view of it. */
final class CacheMirror implements StationView {
  private final int cell;
  private final int seat;
  private final Outlook outlook;
  private final RunPlan plan;
  private final ControlConfig control;
  private final VipCounts counts;
  private final Int2LongMap networkRequests;
  private final Ranking held = new Ranking();
  private int slot;
  private long usedBits;

  CacheMirror(int cell, Outlook outlook, VipCounts counts, Int2LongMap networkRequests) {
    this.cell = cell;
    this.outlook = outlook;
    plan = outlook.plan();
    seat = counts.cluster().seatOfCell(cell);
    control = ControlConfig.read(plan.scenario());
    this.counts = counts;
    this.networkRequests = networkRequests;
  }

  /** Whether an admitted object must cross the backhaul. */
  boolean isCharged() {
    return control.chargePlacement();
  }

  boolean mayFetchBeside(long fetchingBits) {
    return control.mayFetchBeside(fetchingBits, plan.catalog());
  }

  /** Gives an object a place, or moves it after a request. */
  void hold(int object) {
    usedBits += holds(object) ? 0 : sizeBits(object);
    held.put(object, (double) networkRequests.get(object), 0);
  }

  void drop(int object) {
    usedBits -= sizeBits(object);
    held.remove(object);
    counts.setUsable(seat, object, false);
  }

  Snapshot.Mirror snapshot(List<Integer> fetching) {
    List<Integer> objects = new ArrayList<>(size());
    held.forEach(objects::add);
    List<Snapshot.Count> backlog = new ArrayList<>();
    backlogged()
        .forEach(
            object ->
                backlog.add(new Snapshot.Count(cell, object, counts.stationBits(seat, object))));
    return new Snapshot.Mirror(cell, objects, fetching, backlog);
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
    return (int) Math.min(Integer.MAX_VALUE, capacityBits() / unitBits());
  }

  @Override
  public long unitBits() {
    return plan.catalog().unitBits();
  }

  @Override
  public long sizeBits(int object) {
    return plan.catalog().bits(object);
  }

  @Override
  public long capacityBits() {
    return outlook.now().scenario().cache().bits(cell);
  }

  @Override
  public long freeBits() {
    return capacityBits() - usedBits;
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
    return control.maxAdmissions();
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
