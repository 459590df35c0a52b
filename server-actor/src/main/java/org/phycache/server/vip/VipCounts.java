package org.phycache.server.vip;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.Snapshot;
import org.phycache.error.RunFailed;

/**
 * The VIP counts of a cluster's users and base stations, and the cache state that they see. A
 * station is named by its member.
 *
 * <p>Counts are whole bits, so that sums and ties are exact. They are sparse: the work in a slot
 * depends on how many are not zero, never on the number of objects or users.
 */
public final class VipCounts {
  private final CompCluster cluster;
  private final Int2ObjectMap<ObjectVips> objects = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<UserBacklog> byUser = new Int2ObjectOpenHashMap<>();
  private final List<UserBacklog> userBacklogs = new ArrayList<>();

  /** By member, the objects with a positive count there: all of them, and those that are usable. */
  private final List<Heap<ObjectVips>> stationBacklogs = new ArrayList<>();

  private final List<List<ObjectVips>> cachedBacklogs = new ArrayList<>();
  private final List<ObjectVips> stale = new ArrayList<>();
  private final long[] stationTotals;
  private long stationBits;
  private long total;

  public VipCounts(CompCluster cluster) {
    this.cluster = cluster;
    stationTotals = new long[cluster.size()];
    for (int member = 0; member < cluster.size(); member++) {
      stationBacklogs.add(new Heap<>());
      cachedBacklogs.add(new ArrayList<>());
    }
  }

  public CompCluster cluster() {
    return cluster;
  }

  /** The sum of all counts. */
  public long totalBits() {
    return total;
  }

  public long userBits(int user, int object) {
    UserBacklog backlog = byUser.get(user);
    UserVips vips = backlog == null ? null : backlog.byObject.get(object);
    return vips == null ? 0 : vips.bits;
  }

  public long stationBits(int station, int object) {
    ObjectVips vips = objects.get(object);
    return vips == null ? 0 : vips.atStation[station];
  }

  /** The objects with a positive count at a base station, by rising id. */
  public List<Integer> backloggedObjects(int station) {
    Heap<ObjectVips> backlog = stationBacklogs.get(station);
    int[] ids = new int[backlog.size()];
    Arrays.setAll(ids, place -> backlog.at(place).item.id);
    Arrays.sort(ids);
    return IntArrayList.wrap(ids);
  }

  public boolean isUsable(int station, int object) {
    ObjectVips vips = objects.get(object);
    return vips != null && vips.usable[station];
  }

  /** The first station from {@code from} on at which an object is not usable, or -1. */
  public int nextWithout(int from, int object) {
    ObjectVips vips = objects.get(object);
    int station = from;
    while (vips != null && station < cluster.size() && vips.usable[station]) {
      station++;
    }
    return station < cluster.size() ? station : -1;
  }

  public boolean isUsableEverywhere(int object) {
    ObjectVips vips = objects.get(object);
    return vips != null && vips.copies == cluster.size();
  }

  public void setUsable(int station, int object, boolean usable) {
    ObjectVips vips = open(object);
    if (vips.usable[station] != usable) {
      if (vips.atStation[station] > 0) {
        setCached(station, vips, usable);
      }
      vips.usable[station] = usable;
      vips.copies += usable ? 1 : -1;
    }
    refile(vips);
  }

  public Snapshot.OfServer snapshot() {
    Snapshot.OfServer state =
        new Snapshot.OfServer(
            new ArrayList<>(),
            new ArrayList<>(),
            Stream.<List<Integer>>generate(ArrayList::new).limit(cluster.size()).toList());
    for (ObjectVips vips : new TreeMap<>(objects).values()) {
      vips.atUsers.forEach(
          own -> state.atUsers().add(new Snapshot.Count(own.owner.user, vips.id, own.bits)));
      for (int member = 0; member < cluster.size(); member++) {
        if (vips.atStation[member] > 0) {
          state
              .atStations()
              .add(new Snapshot.Count(cluster.cellAt(member), vips.id, vips.atStation[member]));
        }
        if (vips.usable[member]) {
          state.usable().get(member).add(vips.id);
        }
      }
    }
    return state;
  }

  public void addAtUser(int user, int object, long bits) {
    UserBacklog backlog = byUser.get(user);
    if (backlog == null) {
      backlog = new UserBacklog(user, cluster.memberOfUser(user));
      byUser.put(user, backlog);
      userBacklogs.add(
          -1
              - Collections.binarySearch(
                  userBacklogs, backlog, Comparator.comparingInt(each -> each.user)),
          backlog);
    }
    UserVips vips = backlog.byObject.get(object);
    if (vips == null) {
      vips = new UserVips(backlog, open(object));
      backlog.byObject.put(object, vips);
      vips.object.atUsers.add(vips);
    }
    changeAtUser(vips, bits);
  }

  /** Takes out all of a user's counts, by rising object. */
  public List<Snapshot.Count> takeUser(int user) {
    UserBacklog backlog = byUser.get(user);
    List<Snapshot.Count> all =
        backlog == null
            ? List.of()
            : new TreeMap<>(backlog.byObject)
                .values().stream()
                    .map(vips -> new Snapshot.Count(user, vips.object.id, vips.bits))
                    .toList();
    all.forEach(count -> dropAtUser(user, count.object(), count.bits()));
    return all;
  }

  /** Takes up to so many bits off a user's count, and puts them nowhere. */
  public void dropAtUser(int user, int object, long bits) {
    long dropped = Math.min(bits, userBits(user, object));
    if (dropped > 0) {
      addAtUser(user, object, -dropped);
    }
  }

  public void addAtStation(int station, int object, long bits) {
    changeAtStation(station, open(object), bits);
  }

  /** Of the users with a positive count, by rising id, and with their heaps in order. */
  List<UserBacklog> userBacklogs() {
    for (int index = 0; index < stale.size(); index++) {
      ObjectVips vips = stale.get(index);
      vips.stale = false;
      for (int user = 0; user < vips.atUsers.size(); user++) {
        vips.atUsers.get(user).owner.file(vips.atUsers.get(user));
      }
    }
    stale.clear();
    return userBacklogs;
  }

  /** The object with the largest count at a base station that has any. */
  ObjectVips largestAt(int station) {
    return stationBacklogs.get(station).at(0).item;
  }

  /** The usable objects with a positive count at a base station, in no particular order. */
  List<ObjectVips> cachedBacklog(int station) {
    return cachedBacklogs.get(station);
  }

  /** Of all base stations together. */
  long stationBits() {
    return stationBits;
  }

  long stationTotal(int station) {
    return stationTotals[station];
  }

  void changeAtUser(UserVips vips, long bits) {
    vips.bits += bits;
    addToTotal(bits);
    if (vips.bits == 0) {
      forget(vips);
    } else {
      refile(vips.object);
    }
  }

  void changeAtStation(int station, ObjectVips vips, long bits) {
    long before = vips.atStation[station];
    vips.atStation[station] += bits;
    vips.stationSum += bits;
    stationTotals[station] += bits;
    stationBits += bits;
    addToTotal(bits);
    long after = before + bits;
    if (after > 0) {
      vips.handleAt(station).moveTo(stationBacklogs.get(station), after);
    } else if (before > 0) {
      vips.handleAt(station).leave();
    }
    if (vips.usable[station] && (before > 0) != (after > 0)) {
      setCached(station, vips, after > 0);
    }
    refile(vips);
  }

  private void setCached(int station, ObjectVips vips, boolean isIn) {
    if (isIn) {
      cachedBacklog(station).add(vips);
    } else {
      cachedBacklog(station).remove(vips);
    }
  }

  /** No count exceeds the total, so none has overflowed while this has not. */
  private void addToTotal(long bits) {
    total += bits;
    if (total < 0) {
      throw new RunFailed(
          "The VIP counts have passed their limit of 2^63 bits. Lower time.slot, radio.bandwidth or"
              + " library.object-size.");
    }
  }

  private ObjectVips open(int object) {
    return objects.computeIfAbsent(object, unused -> new ObjectVips(object, cluster.size()));
  }

  private void forget(UserVips vips) {
    vips.coordinated.leave();
    vips.comp.leave();
    vips.object.atUsers.remove(vips);
    vips.owner.byObject.remove(vips.object.id);
    if (vips.owner.byObject.isEmpty()) {
      userBacklogs.remove(byUser.remove(vips.owner.user));
    }
    if (vips.object.atUsers.isEmpty()) {
      refile(vips.object);
    }
  }

  /** Forgets an object of which nothing is left, and notes one whose weights have changed. */
  private void refile(ObjectVips vips) {
    if (vips.atUsers.isEmpty()) {
      if (vips.isPlain()) {
        objects.remove(vips.id);
      }
    } else if (!vips.stale) {
      vips.stale = true;
      stale.add(vips);
    }
  }
}
