package org.phycache.common.metrics;

import java.nio.ByteBuffer;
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

  private final List<MessageDigest> byUser;
  private final ByteBuffer entry = ByteBuffer.allocate(5 * Integer.BYTES + 1);

  Digest(int users) {
    byUser = Stream.generate(Digest::sha256).limit(users).toList();
  }

  @Override
  public void onDelivery(Delivery delivery, int cell) {
    Chunk chunk = delivery.chunk();
    entry.clear().putInt(chunk.user()).putInt(chunk.object()).putInt(chunk.index());
    entry.putInt(delivery.requestSlot()).putInt(delivery.slot());
    entry.put((byte) (delivery.mode() == Mode.COMP ? 1 : 0));
    byUser.get(chunk.user()).update(entry.array());
  }

  /** Of the deliveries so far. */
  String hex() {
    MessageDigest all = sha256();
    byUser.forEach(user -> all.update(copy(user).digest()));
    return HexFormat.of().formatHex(all.digest(), 0, SHOWN_BYTES);
  }

  public static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JDK has SHA-256", e);
    }
  }

  private static MessageDigest copy(MessageDigest digest) {
    try {
      return (MessageDigest) digest.clone();
    } catch (CloneNotSupportedException e) {
      throw new IllegalStateException("Every JDK can copy SHA-256", e);
    }
  }
}
