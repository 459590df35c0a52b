package org.phycache.common.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which users a cell serves, and which cells cooperate. Users and cells count from 0. */
public final class Topology {
  public static final int MAX_USERS = 1 << 20;
  private final int[] cellByUser;
  private final List<IntList> usersByCell;
  private final CompCluster cluster;

  public Topology(int cells, List<Integer> cellByUser) {
    this.cellByUser = cellByUser.stream().mapToInt(Integer::intValue).toArray();
    usersByCell = Stream.<IntList>generate(IntArrayList::new).limit(cells).toList();
    for (int user = 0; user < users(); user++) {
      usersByCell.get(cellOf(user)).add(user);
    }
    cluster = new CompCluster(this, IntStream.range(0, cells).toArray());
  }

  /** The paper's network: user j is alone in cell j. */
  public static Topology onePerCell(int cells) {
    return new Topology(cells, IntStream.range(0, cells).boxed().toList());
  }

  public int cells() {
    return usersByCell.size();
  }

  public int users() {
    return cellByUser.length;
  }

  public int cellOf(int user) {
    return cellByUser[user];
  }

  /** By rising id. */
  public IntList usersOf(int cell) {
    return usersByCell.get(cell);
  }

  public CompCluster cluster() {
    return cluster;
  }

  public List<Integer> cellByUser() {
    return IntList.of(cellByUser);
  }
}
