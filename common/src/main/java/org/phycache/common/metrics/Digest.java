package org.phycache.common.metrics;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.model.Mode;

/** A hash of every delivery. Each user has a stream of its own, so the step size cannot show. */
public final class Digest implements Collector {
  private static final int SHOWN_BYTES = 16;

  private final List<Sha256> byUser;

  Digest(int users) {
    byUser = Stream.generate(Sha256::new).limit(users).toList();
  }

  @Override
  public void onDelivery(Delivery delivery, int cell) {
    Chunk chunk = delivery.chunk();
    Sha256 hash = byUser.get(chunk.user());
    hash.addInt(chunk.user());
    hash.addInt(chunk.object());
    hash.addInt(chunk.index());
    hash.addInt(delivery.requestSlot());
    hash.addInt(delivery.slot());
    hash.addByte(delivery.mode() == Mode.COMP ? 1 : 0);
  }

  /** Of the deliveries so far. */
  String hex() {
    MessageDigest all = sha256();
    byUser.forEach(user -> all.update(user.digest()));
    return HexFormat.of().formatHex(all.digest(), 0, SHOWN_BYTES);
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }
}
