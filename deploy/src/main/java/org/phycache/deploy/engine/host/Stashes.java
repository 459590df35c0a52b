package org.phycache.deploy.engine.host;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checkpoints whose nodes' states stay in the JVMs of a run, each part in two of them. */
public interface Stashes {
  /**
   * Between two steps, saves every node. Only the new stash and {@code previous} are kept.
   *
   * @throws Unsaveable if a node cannot be saved
   */
  Stash save(@Nullable Stash previous);

  /**
   * Sends each node that has not run yet its state. The nodes answer the conductor.
   *
   * @throws Unsaveable if both JVMs that held some part are gone
   */
  void recall(Stash stash);

  /**
   * Where the parts of one checkpoint are.
   *
   * @param holders for each site that saved a part, the names of the JVMs that have it
   */
  record Stash(String id, Map<Integer, List<String>> holders) {}
}
