package org.phycache.common.packet;

import org.phycache.model.Mode;

/**
 * The server's decision on how to answer an IP.
 *
 * @param cell the one that serves the chunk's user
 * @param ticket names this decision in reports and grants; tickets rise in the order of routing
 */
public record Route(Chunk chunk, int cell, Mode mode, long ticket) {
  public Route in(Mode other) {
    return new Route(chunk, cell, other, ticket);
  }
}
