package org.phycache.server.vip;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.protocol.Snapshot;
import org.phycache.error.RunFailed;

/**
 * The VIP counts of every user and base station, and the cache state that they see.
 *
 * <p>Counts are whole bits, so that sums and ties are exact. They are sparse: the work in a slot
 * depends on how many are not zero, never on the size of the library.
 */
public final class VipCounts {
  private final int cells;
  private final Int2ObjectMap<ObjectVips> objects = new Int2ObjectOpenHashMap<>();
  private final List<UserBacklog> userBacklogs = new ArrayList<>();
  private final List<List<ObjectVips>> stationBacklogs = new ArrayList<>();
  private final long[] stationTotals;
  private long total;

  public VipCounts(int cells) {
    this.cells = cells;
    stationTotals = new long[cells];
    for (int cell = 0; cell < cells; cell++) {
      userBacklogs.add(new UserBacklog(cell));
      stationBacklogs.add(new ArrayList<>());
    }
  }

  public int cells() {
    return cells;
  }

  /** The sum of all counts. */
  public long totalBits() {
    return total;
  }

  public long userBits(int user, int object) {
    ObjectVips vips = objects.get(object);
    return vips == null ? 0 : vips.atUser[user];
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
    List<ObjectVips> all =
        objects.values().stream().sorted(Comparator.comparingInt(vips -> vips.id)).toList();
    return new Snapshot.OfServer(
        all.stream()
            .filter(vips -> vips.userSum + vips.stationSum > 0)
            .map(
                vips ->
                    new Snapshot.Counts(
                        vips.id, new LongArrayList(vips.atUser), new LongArrayList(vips.atStation)))
            .toList(),
        IntStream.range(0, cells)
            .mapToObj(
                cell ->
                    all.stream().filter(vips -> vips.usable[cell]).map(vips -> vips.id).toList())
            .toList());
  }

  public void addAtUser(int user, int object, long bits) {
    changeAtUser(user, open(object), bits);
  }

  public void addAtStation(int station, int object, long bits) {
    changeAtStation(station, open(object), bits);
  }

  UserBacklog userBacklog(int user) {
    return userBacklogs.get(user);
  }

  /** The objects with a positive count at a base station, in no particular order. */
  List<ObjectVips> stationBacklog(int station) {
    return stationBacklogs.get(station);
  }

  long stationTotal(int station) {
    return stationTotals[station];
  }

  void changeAtUser(int user, ObjectVips vips, long bits) {
    boolean plain = vips.isPlain();
    long before = vips.atUser[user];
    long after = before + bits;
    if (before > 0 && (plain || after == 0)) {
      userBacklog(user).remove(vips, plain);
    }
    vips.atUser[user] = after;
    vips.userSum += bits;
    addToTotal(bits);
    if (after > 0 && (plain || before == 0)) {
      userBacklog(user).add(vips, plain);
    }
    refile(vips, plain);
  }

  void changeAtStation(int station, ObjectVips vips, long bits) {
    boolean wasPlain = vips.isPlain();
    long before = vips.atStation[station];
    vips.atStation[station] += bits;
    vips.stationSum += bits;
    stationTotals[station] += bits;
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
    ObjectVips vips = objects.get(object);
    if (vips == null) {
      vips = new ObjectVips(object, cells);
      objects.put(object, vips);
    }
    return vips;
  }

  /**
   * Forgets an object of which nothing is left, and moves one that changed between plain and not.
   */
  private void refile(ObjectVips vips, boolean wasPlain) {
    if (vips.userSum == 0) {
      if (vips.isPlain()) {
        objects.remove(vips.id);
      }
    } else if (vips.isPlain() != wasPlain) {
      for (int user = 0; user < cells; user++) {
        if (vips.atUser[user] > 0) {
          userBacklog(user).remove(vips, wasPlain);
          userBacklog(user).add(vips, !wasPlain);
        }
      }
    }
  }
}
