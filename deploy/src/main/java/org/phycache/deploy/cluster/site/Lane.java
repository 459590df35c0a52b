package org.phycache.deploy.cluster.site;

import akka.actor.typed.ActorRef;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.phycache.common.packet.Bytes;
import org.phycache.deploy.engine.codec.Codec;

/**
 * An ordered, lossless stream of messages to and from one other site.
 *
 * <p>Artery drops a frame over 256 KiB, whatever overflows its queue of 3,072, and whatever was in
 * a connection that broke. So messages are cut into frames, only a window of them is under way, and
 * those are sent again until they are acknowledged. All that waits goes as one batch, because a
 * frame costs far more than a byte.
 */
final class Lane {
  static final int FRAME_BYTES = 128 * 1024;
  static final int WINDOW = 32;
  static final Duration TICK = Duration.ofMillis(500);
  private static final int TICKS_BEFORE_RESEND = 4;

  /** Puts a frame on the wire. */
  @FunctionalInterface
  interface Wire {
    void send(long number, long received, boolean endsBatch, Bytes bytes);
  }

  private record Piece(Bytes bytes, boolean endsBatch) {}

  private final Codec codec;
  private final Wire wire;
  private final List<Object> waiting = new ArrayList<>();
  private final Deque<Piece> unsent = new ArrayDeque<>();
  private final Deque<Piece> unacknowledged = new ArrayDeque<>();
  private final List<Bytes> arriving = new ArrayList<>();

  private long acknowledged;
  private long received;
  private int owedAcknowledgements;
  private int ticksWithoutProgress;

  Lane(Codec codec, Wire wire) {
    this.codec = codec;
    this.wire = wire;
  }

  /** Between a sweep's driver and one of its crews, which has this number at both ends. */
  static Lane forJobs(int crew, ActorRef<Remote> other) {
    return new Lane(
        new Codec(KryoSerializer.ROOTS),
        (number, received, endsBatch, bytes) ->
            other.tell(new Remote.Frame(crew, number, received, endsBatch, bytes, 0)));
  }

  /** Keeps a message for the next {@link #flush}. */
  void add(Object message) {
    waiting.add(message);
  }

  /** Sends as much as the window allows. */
  void flush() {
    while (unacknowledged.size() < WINDOW && !(unsent.isEmpty() && waiting.isEmpty())) {
      if (unsent.isEmpty()) {
        List<Bytes> pieces = codec.encode(waiting, FRAME_BYTES);
        pieces.forEach(bytes -> unsent.add(new Piece(bytes, unsent.size() == pieces.size() - 1)));
        waiting.clear();
      }
      send(acknowledged + unacknowledged.size(), unsent.getFirst());
      unacknowledged.add(unsent.removeFirst());
    }
  }

  /** Takes a frame from the other site, and returns the messages that it completes. */
  List<?> accept(Remote.Frame frame) {
    for (; acknowledged < frame.received(); acknowledged++) {
      unacknowledged.removeFirst();
      ticksWithoutProgress = 0;
    }
    List<?> messages = List.of();
    if (frame.bytes().length() > 0) {
      owedAcknowledgements++;
      messages = frame.number() == received ? append(frame) : List.of();
    }
    flush();
    if (owedAcknowledgements >= WINDOW / 2) {
      acknowledge();
    }
    return messages;
  }

  /** Call this once in every {@link #TICK}. */
  void tick() {
    if (!unacknowledged.isEmpty() && ++ticksWithoutProgress >= TICKS_BEFORE_RESEND) {
      ticksWithoutProgress = 0;
      long number = acknowledged;
      for (Piece piece : unacknowledged) {
        send(number++, piece);
      }
    }
    if (owedAcknowledgements > 0) {
      acknowledge();
    }
  }

  private List<?> append(Remote.Frame frame) {
    received++;
    arriving.add(frame.bytes());
    if (!frame.endsBatch()) {
      return List.of();
    }
    List<?> messages = (List<?>) codec.decode(arriving);
    arriving.clear();
    return messages;
  }

  private void acknowledge() {
    send(0, new Piece(Bytes.EMPTY, false));
  }

  private void send(long number, Piece piece) {
    owedAcknowledgements = 0;
    wire.send(number, received, piece.endsBatch(), piece.bytes());
  }
}
