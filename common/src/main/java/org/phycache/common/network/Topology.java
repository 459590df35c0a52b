package org.phycache.common.network;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.state.Wiring;

/**
 * Which users a cell serves at the start, and which cells cooperate. Users, cells and CoMP clusters
 * count from 0.
 */
@Wiring
public final class Topology {
  public static final int MAX_USERS = 3_000_000;
  private final int[] cellByUser;
  private final int[] clusterByCell;
  private final List<IntList> usersByCell;
  private final List<CompCluster> clusters;

  public Topology(List<Integer> clusterByCell, List<Integer> cellByUser) {
    this.cellByUser = new IntArrayList(cellByUser).toIntArray();
    this.clusterByCell = new IntArrayList(clusterByCell).toIntArray();
    usersByCell = members(this.cellByUser, clusterByCell.size());
    List<IntList> cells = members(this.clusterByCell, Collections.max(clusterByCell) + 1);
    clusters =
        IntStream.range(0, cells.size())
            .mapToObj(id -> new CompCluster(id, this, cells.get(id).toIntArray()))
            .toList();
  }

  /** The paper's network: user j is alone in cell j, and all cells cooperate. */
  public static Topology onePerCell(int cells) {
    return new Topology(Collections.nCopies(cells, 0), IntStream.range(0, cells).boxed().toList());
  }

  public int cells() {
    return clusterByCell.length;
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

  public boolean hasOneUserPerCell() {
    return usersByCell.stream().allMatch(users -> users.size() == 1);
  }

  public List<CompCluster> clusters() {
    return clusters;
  }

  public CompCluster clusterOf(int cell) {
    return clusters.get(clusterByCell[cell]);
  }

  public IntList cellByUser() {
    return IntList.of(cellByUser);
  }

  public List<Integer> clusterByCell() {
    return IntList.of(clusterByCell);
  }

  private static List<IntList> members(int[] groupOf, int groups) {
    List<IntList> members = Stream.<IntList>generate(IntArrayList::new).limit(groups).toList();
    for (int member = 0; member < groupOf.length; member++) {
      members.get(groupOf[member]).add(member);
    }
    return members;
  }
}
