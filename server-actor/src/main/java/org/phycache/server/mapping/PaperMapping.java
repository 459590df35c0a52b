package org.phycache.server.mapping;

import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.phycache.common.packet.Chunk;
import org.phycache.model.Mode;
import org.phycache.server.grant.RadioPolicy;
import org.phycache.server.grant.VirtualRadio;
import org.phycache.server.radio.RadioRates;

/**
 * The paper's mapping. VIPs forwarded in CoMP mode earn a credit for their user and object, and a
 * new request is marked CoMP at once if that credit is positive.
 *
 * <p>The printed rule tests the next slot's credit, which itself depends on the mark. This tests
 * the present one.
 */
final class PaperMapping implements Mapping {
  /** Credit is never taken back, and at the highest rates it would overflow. */
  private static final long MAX_CREDIT_BITS = Long.MAX_VALUE / 2;

  private final Router router;
  private final int frameSlots;
  private final Long2LongOpenHashMap creditBits = new Long2LongOpenHashMap();

  /** A user's latest request, by the serial of its first chunk. */
  private record Marked(long serial, Mode mode) {}

  private final Int2ObjectMap<Marked> latest = new Int2ObjectOpenHashMap<>();

  PaperMapping(Context context) {
    router = context.router();
    frameSlots = context.plan().scenario().time().frameSlots();
  }

  @Override
  public RadioPolicy radio(RadioRates rates) {
    return new VirtualRadio(frameSlots);
  }

  @Override
  public void arrived(Chunk chunk, int slot) {
    int user = chunk.user();
    long key = Mapping.key(user, chunk.object());
    Marked request = latest.get(user);
    if (request == null || request.serial() != chunk.serial() - chunk.place()) {
      request =
          new Marked(
              chunk.serial() - chunk.place(),
              creditBits.get(key) > 0 ? Mode.COMP : Mode.COORDINATED);
      latest.put(user, request);
    }
    if (request.mode() == Mode.COMP) {
      creditBits.addTo(key, -chunk.bits());
    }
    router.route(chunk, request.mode(), slot + 1);
  }

  @Override
  public void forwarded(int slot, int user, int object, Mode mode, long addedBits) {
    if (mode == Mode.COMP) {
      long key = Mapping.key(user, object);
      creditBits.put(key, Math.min(MAX_CREDIT_BITS, creditBits.get(key) + addedBits));
    }
  }
}
