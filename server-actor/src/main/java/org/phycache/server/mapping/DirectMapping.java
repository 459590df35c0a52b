package org.phycache.server.mapping;

import org.phycache.common.packet.Chunk;
import org.phycache.model.Mode;

/**
 * Routes an IP when it arrives: CoMP if every station of the cluster holds its object, and else
 * coordinated. The virtual plane still runs, but only for placement.
 */
record DirectMapping(Mapping.Context context) implements Mapping {
  @Override
  public void arrived(Chunk chunk, int slot) {
    context
        .router()
        .route(
            chunk,
            context.counts().isUsableEverywhere(chunk.object()) ? Mode.COMP : Mode.COORDINATED,
            slot + 1);
  }
}
