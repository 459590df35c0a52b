package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2LongMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.phycache.common.config.RunPlan;
import org.phycache.common.packet.Admission;
import org.phycache.common.packet.CacheOrder;
import org.phycache.common.packet.CacheOrder.Action;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.common.protocol.Snapshot;
import org.phycache.error.RunFailed;
import org.phycache.plugin.placement.PlacementPolicy;
import org.phycache.plugin.placement.Swap;
import org.phycache.server.vip.VipCounts;

/** Asks one base station's policy for a plan at each frame start, and turns it into orders. */
public final class CacheManager {
  private final PlacementPolicy policy;
  private final CacheMirror mirror;

  private final boolean uniform;
  private final IntSet fetching = new IntOpenHashSet();

  /** {@code networkRequests} counts each object's requests. The caller keeps it up to date. */
  public CacheManager(
      int cell,
      RunPlan plan,
      PlacementPolicy policy,
      VipCounts counts,
      Int2LongMap networkRequests) {
    this.policy = policy;

    uniform = plan.catalog().isUniform();
    mirror = new CacheMirror(cell, plan, counts, networkRequests);
  }

  /** Tells the policy's view what time it is. */
  public void setSlot(int slot) {
    mirror.setSlot(slot);
  }

  public List<CacheOrder> preload() {
    List<CacheOrder> orders = new ArrayList<>();
    policy.preload(mirror).forEach(object -> orders.add(admit(object, Action.PRELOAD)));
    return orders;
  }

  /** Under external placement, adds to what the coming {@link #startFrame} will plan. */
  public void want(Admission admission) {
    ((ExternalPlacement) policy).add(admission);
  }

  /** Fails if the policy could not be asked for all that was wanted. */
  public void checkAllPlaced() {
    require(
        !(policy instanceof ExternalPlacement external) || external.isDone(),
        "admitted an object while the station was fetching or silent");
  }

  public Snapshot.Mirror snapshot() {
    return mirror.snapshot(List.copyOf(fetching));
  }

  /** Takes the objects that have just become usable, and returns the new frame's orders. */
  public List<CacheOrder> startFrame(List<Integer> fetched) {
    for (int object : fetched) {
      mirror.makeUsable(object);
      fetching.remove(object);
    }
    List<CacheOrder> orders = new ArrayList<>();
    long fetchBits = 0;
    for (int object : fetching.toIntArray()) {
      fetchBits += mirror.sizeBits(object);
    }
    for (boolean asks = true; asks && mirror.mayFetchBeside(fetchBits); ) {
      long admittedBits = obey(policy.plan(mirror), orders);
      fetchBits += admittedBits;
      asks = admittedBits > 0 && mirror.isCharged();
    }
    return orders;
  }

  /** Returns how many bits were admitted. An object larger than the cache evicts nothing. */
  private long obey(List<Swap> swaps, List<CacheOrder> orders) {
    require(swaps.size() <= mirror.maxAdmissions(), "planned more swaps than maxAdmissions()");
    long bits = 0;
    for (Swap swap : swaps) {
      if (uniform
          || policy instanceof ExternalPlacement
          || swap.admitted() < 0
          || mirror.sizeBits(swap.admitted()) <= mirror.capacityBits()) {
        swap.victims().forEach(victim -> orders.add(evict(victim)));
        orders.add(admit(swap.admitted(), mirror.isCharged() ? Action.FETCH : Action.INSTALL));
        bits += mirror.sizeBits(swap.admitted());
      }
    }
    return bits;
  }

  /** Takes a base station's word for what it holds, after a time without contact. */
  public void adopt(List<Integer> usable) {
    Set<Integer> real = new HashSet<>(usable);
    List<Integer> gone = new ArrayList<>();
    mirror.leastRequestedFirst().forEachRemaining(gone::add);
    gone.removeIf(real::contains);
    gone.forEach(this::evict);
    for (int object : usable) {
      if (mirror.holds(object)) {
        mirror.makeUsable(object);
      } else {
        admit(object, Action.INSTALL);
      }
    }
    fetching.clear();
  }

  public boolean isFetching() {
    return !fetching.isEmpty();
  }

  public void onRequest(int servingCell, int user, int object) {
    if (mirror.holds(object)) {
      mirror.hold(object);
    }
    policy.onRequest(mirror, servingCell, user, object, mirror.sizeBits(object));
  }

  private CacheOrder evict(int object) {
    require(mirror.holds(object), "evicted an object that is not cached");
    mirror.drop(object);
    fetching.remove(object);
    policy.onEvicted(mirror, object);
    return new CacheOrder(Action.EVICT, object);
  }

  private CacheOrder admit(int object, Action how) {
    require(object >= 0, "admitted an object with a negative id");
    require(!mirror.holds(object), "admitted an object that is cached already");
    if (!uniform
        && mirror.sizeBits(object) > mirror.freeBits()
        && !(policy instanceof ExternalPlacement)) {
      throw new RunFailed(
          "The placement policy %s admitted %s bytes to cache %s, which had %s free. Objects differ in size: compare StationView.sizeBits with freeBits, and name enough victims with Swap.replace(List, int). Or set library.sizes = equal."
              .formatted(
                  PluginGuard.nameOf(policy),
                  mirror.sizeBits(object) / Byte.SIZE,
                  mirror.cell(),
                  mirror.freeBits() / Byte.SIZE));
    }
    require(mirror.sizeBits(object) <= mirror.freeBits(), "admitted an object to a full cache");
    mirror.hold(object);
    if (how != Action.FETCH) {
      mirror.makeUsable(object);
    } else {
      fetching.add(object);
    }
    policy.onAdmitted(mirror, object);
    return new CacheOrder(how, object);
  }

  private void require(boolean kept, String breach) {
    if (!kept && policy instanceof ExternalPlacement) {
      throw new RunFailed(
          "control.actions "
              + breach
              + ", in cell %s at slot %s. Saved placements fit only the scenario that they were made in. To replay the requests alone, set control.placement."
                  .formatted(mirror.cell(), mirror.slot()));
    }
    if (!kept) {
      throw new RunFailed(
          "The placement policy %s %s, in cell %s."
              .formatted(PluginGuard.nameOf(policy), breach, mirror.cell()));
    }
  }
}
