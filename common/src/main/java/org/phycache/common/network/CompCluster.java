package org.phycache.common.network;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * The cells that transmit jointly. Each has a <em>member</em>, its place among them from 0, by
 * which the algorithms index their arrays.
 */
public final class CompCluster {
  private final int id;
  private final Topology topology;
  private final int[] cells;
  private final Int2IntMap moved = new Int2IntOpenHashMap(0);

  CompCluster(int id, Topology topology, int[] cells) {
    this.id = id;
    this.topology = topology;
    this.cells = cells;
  }

  public int id() {
    return id;
  }

  public int size() {
    return cells.length;
  }

  public int cellAt(int member) {
    return cells[member];
  }

  /** Negative for a cell of another cluster. */
  public int memberOfCell(int cell) {
    return Arrays.binarySearch(cells, cell);
  }

  /** A copy for one controller, which tells it of handovers. */
  public CompCluster following() {
    return new CompCluster(id, topology, cells);
  }

  /** Only for a {@link #following} copy. */
  public void handOver(Handover handover) {
    moved.put(handover.user(), handover.to());
  }

  public int cellOfUser(int user) {
    return moved.isEmpty()
        ? topology.cellOf(user)
        : moved.getOrDefault(user, topology.cellOf(user));
  }

  public int memberOfUser(int user) {
    return memberOfCell(cellOfUser(user));
  }

  /** At the start of the run. */
  public IntList usersAt(int member) {
    return topology.usersOf(cells[member]);
  }
}
