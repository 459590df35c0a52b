package org.phycache.server.vip;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.ArrayList;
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
 * station is named by its seat.
 *
 * <p>Counts are whole bits, so that sums and ties are exact. They are sparse: the work in a slot
 * depends on how many are not zero, never on the number of objects or users.
 */
public final class VipCounts {
  private final CompCluster cluster;
  private final Int2ObjectMap<ObjectVips> objects = new Int2ObjectOpenHashMap<>();
  private final Int2ObjectMap<UserBacklog> byUser = new Int2ObjectOpenHashMap<>();
  private final List<UserBacklog> userBacklogs = new ArrayList<>();

  /** A subclass only so that an array can hold it: every slot reads each several times. */
  private static final class Backlog extends ObjectArrayList<ObjectVips> {}

  private final Backlog[] stationBacklogs;
  private final long[] stationTotals;
  private long stationBits;
  private long total;

  public VipCounts(CompCluster cluster) {
    this.cluster = cluster;
    stationTotals = new long[cluster.size()];
    stationBacklogs = Stream.generate(Backlog::new).limit(cluster.size()).toArray(Backlog[]::new);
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
    return stationBacklog(station).stream().map(vips -> vips.id).sorted().toList();
  }

  public boolean isUsable(int station, int object) {
    ObjectVips vips = objects.get(object);
    return vips != null && vips.usable[station];
  }

  public boolean isUsableEverywhere(int object) {
    ObjectVips vips = objects.get(object);
    return vips != null && vips.copies == cluster.size();
  }

  public void setUsable(int station, int object, boolean usable) {
    ObjectVips vips = open(object);
    boolean wasPlain = vips.isPlain();
    if (vips.usable[station] != usable) {
      vips.usable[station] = usable;
      vips.copies += usable ? 1 : -1;
    }
    refile(vips, wasPlain);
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
      for (int seat = 0; seat < cluster.size(); seat++) {
        if (vips.atStation[seat] > 0) {
          state
              .atStations()
              .add(new Snapshot.Count(cluster.cellAt(seat), vips.id, vips.atStation[seat]));
        }
        if (vips.usable[seat]) {
          state.usable().get(seat).add(vips.id);
        }
      }
    }
    return state;
  }

  public void addAtUser(int user, int object, long bits) {
    UserBacklog backlog = byUser.get(user);
    if (backlog == null) {
      backlog = new UserBacklog(user, cluster.seatOfUser(user));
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

  /** Of the users with a positive count, by rising id. */
  List<UserBacklog> userBacklogs() {
    return userBacklogs;
  }

  /** The objects with a positive count at a base station, in no particular order. */
  List<ObjectVips> stationBacklog(int station) {
    return stationBacklogs[station];
  }

  /** Of all base stations together. */
  long stationBits() {
    return stationBits;
  }

  long stationTotal(int station) {
    return stationTotals[station];
  }

  void changeAtUser(UserVips vips, long bits) {
    boolean plain = vips.object.isPlain();
    long before = vips.bits;
    long after = before + bits;
    if (before > 0 && (plain || after == 0)) {
      vips.owner.remove(vips, plain);
    }
    vips.bits = after;
    addToTotal(bits);
    if (after == 0) {
      forget(vips);
    } else if (plain || before == 0) {
      vips.owner.add(vips, plain);
    }
  }

  void changeAtStation(int station, ObjectVips vips, long bits) {
    boolean wasPlain = vips.isPlain();
    long before = vips.atStation[station];
    vips.atStation[station] += bits;
    vips.stationSum += bits;
    stationTotals[station] += bits;
    stationBits += bits;
    addToTotal(bits);
    if (before == 0 && bits > 0) {
      stationBacklog(station).add(vips);
    } else if (before > 0 && before + bits == 0) {
      stationBacklog(station).remove(vips);
    }
    refile(vips, wasPlain);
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
    vips.object.atUsers.remove(vips);
    vips.owner.byObject.remove(vips.object.id);
    if (vips.owner.byObject.isEmpty()) {
      userBacklogs.remove(byUser.remove(vips.owner.user));
    }
    refile(vips.object, vips.object.isPlain());
  }

  /**
   * Forgets an object of which nothing is left, and moves one that changed between plain and not.
   */
  private void refile(ObjectVips vips, boolean wasPlain) {
    if (vips.atUsers.isEmpty() && vips.isPlain()) {
      objects.remove(vips.id);
    } else if (vips.isPlain() != wasPlain) {
      for (UserVips own : vips.atUsers) {
        own.owner.remove(own, wasPlain);
        own.owner.add(own, !wasPlain);
      }
    }
  }
}
