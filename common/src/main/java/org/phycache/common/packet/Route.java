package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * The server's decision on how to answer an IP.
 *
 * @param cell the one that serves the chunk's user
 * @param ticket names this decision in reports and grants; tickets rise in the order of routing
 * @param shares on the radio, how many other stations send a share of it
 */
public record Route(Chunk chunk, int cell, Mode mode, long ticket, int shares, Journey journey) {
  public Route(Chunk chunk, int cell, Mode mode, long ticket) {
    this(chunk, cell, mode, ticket, 0, Journey.routed(0, 0));
  }

  public Route in(Mode other) {
    return new Route(chunk, cell, other, ticket, 0, journey);
  }

  public Route with(Journey other) {
    return new Route(chunk, cell, mode, ticket, shares, other);
  }

  /** As it goes on the air. */
  public Route as(Grant grant, Journey whole) {
    return new Route(chunk, cell, grant.mode(), ticket, grant.shares(), whole);
  }

  /** Whether the chunk would go without waiting for this cell, so that a copy for it may wait. */
  public boolean canSpare(int other) {
    return other != cell && mode == Mode.COORDINATED;
  }
}
