package org.phycache.server.mapping;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.phycache.common.packet.Chunk;
import org.phycache.model.Mode;

/**
 * The paper's mapping. VIPs forwarded in CoMP mode earn a credit for their user and object, and a
 * new request is marked CoMP at once if that credit is positive.
 *
 * <p>The printed rule tests the next slot's credit, which itself depends on the mark. This tests
 * the present one.
 */
public final class PaperMapping implements Mapping {
  /** Credit is never taken back, and at the highest rates it would overflow. */
  private static final long MAX_CREDIT_BITS = Long.MAX_VALUE / 2;

  private final Router router;
  private final long chunkBits;
  private final Long2LongOpenHashMap creditBits = new Long2LongOpenHashMap();

  /** Per user, the serial of the first chunk of its latest request, and that request's mode. */
  private final long[] latestRequest;

  private final boolean[] latestIsComp;

  public PaperMapping(int users, Router router, long chunkBits) {
    this.router = router;
    this.chunkBits = chunkBits;
    latestRequest = new long[users];
    latestIsComp = new boolean[users];
    Arrays.fill(latestRequest, -1);
  }

  @Override
  public void arrived(Chunk chunk, int slot) {
    int user = chunk.user();
    long key = Mapping.key(user, chunk.object());
    long request = chunk.serial() - chunk.index();
    if (request != latestRequest[user]) {
      latestRequest[user] = request;
      latestIsComp[user] = creditBits.get(key) > 0;
    }
    if (latestIsComp[user]) {
      creditBits.addTo(key, -chunkBits);
    }
    router.route(chunk, latestIsComp[user] ? Mode.COMP : Mode.COORDINATED, slot + 1);
  }

  @Override
  public void forwarded(int slot, int user, int object, Mode mode, long addedBits) {
    if (mode == Mode.COMP) {
      long key = Mapping.key(user, object);
      creditBits.put(key, Math.min(MAX_CREDIT_BITS, creditBits.get(key) + addedBits));
    }
  }

  @Override
  public long waiting() {
    return 0;
  }

  @Override
  public List<Chunk> waitingChunks() {
    return List.of();
  }
}
