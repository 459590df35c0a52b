package org.phycache.plugin.mapping;

import java.util.List;

/**
 * What a mapping may know of its CoMP cluster. It is for mappings to call, and not to implement.
 */
public interface ClusterView {
  /** The present slot. */
  int slot();

  /** The cluster's cells, by rising number. The other methods take only these. */
  List<Integer> cells();

  /** The cell that serves a user. */
  int cellOf(int user);

  /** Whether a base station can answer from its cache. */
  boolean isCached(int cell, int object);

  /** An object's VIP count at a base station, in units. */
  double backlog(int cell, int object);
}
