package org.phycache.deploy.live.ndn;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.phycache.common.metrics.Digest;
import org.phycache.deploy.engine.input.ServedFile;
import org.phycache.deploy.live.face.Connection;
import org.phycache.deploy.live.gateway.Client;
import org.phycache.deploy.live.gateway.Download;
import org.phycache.deploy.live.gateway.Refusal;
import org.phycache.deploy.live.gateway.ServingContext;

/**
 * One NDN connection. An Interest makes its user request the chunk that holds its segment. That
 * chunk then answers each of its segments once, so a file that is fetched twice travels twice.
 */
public final class NdnFace extends Connection<Tlv> {
  private static final int CONGESTION = 50;
  private static final int NO_ROUTE = 150;
  private static final int MAX_PENDING = 1000;
  private static final int MAX_REMEMBERED_FILES = 1000;
  private static final int MAX_HELD_BYTES = 8_000_000;

  private record ChunkName(int user, ServedFile file, long start) {}

  private record Pending(NdnInterest interest, SegmentName name, long arrivalNanos) {}

  private final ServingContext serving;
  private final Map<ChunkName, Fetch> fetches = new LinkedHashMap<>();

  /** A name need have no version, so a file must stay what it was at its first segment. */
  private final Map<List<Tlv>, ServedFile> versions = new LinkedHashMap<>();

  private int pending;

  private NdnFace(Channel channel, ServingContext serving) {
    super(channel, Tlv.class);
    this.serving = serving;
  }

  public static void install(Channel channel, ServingContext serving) {
    channel.pipeline().addLast(new Framer(), new NdnFace(channel, serving));
  }

  /** The format has a malformed packet dropped, since the stream is still in step. */
  @Override
  protected void channelRead0(ChannelHandlerContext context, Tlv packet) {
    try {
      NdnInterest.parse(packet).ifPresent(this::onInterest);
    } catch (Tlv.Malformed dropped) {
      // No Nack is defined for it.
    }
  }

  @Override
  protected boolean awaitsNetwork() {
    return pending > 0;
  }

  private void onInterest(NdnInterest interest) {
    try {
      if (pending == MAX_PENDING) {
        throw new Refusal(503, "Too many Interests wait.");
      }
      SegmentName name = SegmentName.of(interest, serving);
      if (name.metadata()) {
        answer(interest, name, NdnInterest.metadata(name.base(), name.version().orElseThrow()));
        return;
      }
      ServedFile file = version(name);
      Segmenting segments = new Segmenting(file.bytes(), serving.chunkBytes());
      if (name.segment() > segments.last()) {
        throw new Refusal(404, "The file ends before this segment.");
      }
      ChunkName chunk = new ChunkName(name.user(), file, segments.chunkStart(name.segment()));
      Fetch fetch = fetches.get(chunk);
      if (fetch == null || fetch.answered.contains(name.segment())) {
        fetch = new Fetch(chunk, segments);
        fetches.put(chunk, fetch);
        serving
            .downloads()
            .accept(
                new Download(
                    name.user(), file, chunk.start(), segments.chunkEnd(name.segment()), fetch));
      }
      pending++;
      fetch.waiting.add(new Pending(interest, name, System.nanoTime()));
      fetch.answerAll();
    } catch (Refusal refusal) {
      nack(interest, refusal);
    }
  }

  private ServedFile version(SegmentName name) {
    ServedFile now = name.file();
    ServedFile begun = versions.remove(name.prefix());
    ServedFile kept = begun == null || name.segment() == 0 ? now : begun;
    versions.put(name.prefix(), kept);
    if (versions.size() > MAX_REMEMBERED_FILES) {
      versions.remove(versions.keySet().iterator().next());
    }
    if (!kept.equals(now)) {
      throw new Refusal(409, "The file has changed since its first segment.");
    }
    return now;
  }

  private void answer(NdnInterest interest, SegmentName name, Tlv data) {
    boolean matches =
        name.digest()
            .map(wanted -> Arrays.equals(wanted.array(), Digest.sha256().digest(data.encoded())))
            .orElse(true);
    send(matches ? interest.answeredBy(data) : interest.nack(NO_ROUTE));
  }

  private void nack(NdnInterest interest, Refusal refusal) {
    send(interest.nack(refusal.status() == 503 ? CONGESTION : NO_ROUTE));
  }

  private void send(Tlv packet) {
    byte[] bytes = packet.encoded();
    if (waitingBytes() > MAX_HELD_BYTES) {
      close();
    } else {
      send(Unpooled.wrappedBuffer(bytes), bytes.length);
    }
  }

  /** Chunks whose other segments nobody wanted go, oldest first. The newest always stays. */
  private void forgetOldChunks() {
    List<Fetch> held = fetches.values().stream().filter(fetch -> fetch.content != null).toList();
    int most = Math.max(1, Math.min(MAX_PENDING, MAX_HELD_BYTES / serving.chunkBytes()));
    held.subList(0, Math.max(0, held.size() - most)).forEach(fetch -> fetches.remove(fetch.chunk));
  }

  /** One chunk on its way, and then the source of its segments. */
  private final class Fetch implements Client {
    private final ChunkName chunk;
    private final Segmenting segments;
    private final List<Pending> waiting = new ArrayList<>();
    private final Set<Long> answered = new HashSet<>();
    private byte[] arriving = new byte[0];
    private byte @Nullable [] content;

    Fetch(ChunkName chunk, Segmenting segments) {
      this.chunk = chunk;
      this.segments = segments;
    }

    @Override
    public void onStart(CacheStatus status) {}

    @Override
    public void onBytes(ByteBuffer bytes) {
      arriving = new byte[bytes.remaining()];
      bytes.get(arriving);
    }

    @Override
    public void onEnd() {
      later(
          () -> {
            content = arriving;
            answerAll();
            forgetOldChunks();
          });
    }

    @Override
    public void onFailure(Refusal refusal) {
      later(
          () -> {
            fetches.remove(chunk, this);
            takeLiving().forEach(each -> nack(each.interest(), refusal));
          });
    }

    @Override
    public long waitingBytes() {
      return 0;
    }

    @Override
    public boolean isGone() {
      return NdnFace.this.isGone();
    }

    private void answerAll() {
      if (content == null) {
        return;
      }
      for (Pending each : takeLiving()) {
        long segment = each.name().segment();
        Tlv data =
            NdnInterest.data(
                each.name().prefix(), segment, segments.last(), segments.cut(segment, content));
        answer(each.interest(), each.name(), data);
        if (answered.add(segment) && answered.size() == segments.siblings(segment)) {
          fetches.remove(chunk, this);
        }
      }
    }

    /** An Interest that has outlived its lifetime gets nothing. The chunk waits for its repeat. */
    private List<Pending> takeLiving() {
      long now = System.nanoTime();
      List<Pending> living =
          waiting.stream()
              .filter(
                  each ->
                      TimeUnit.NANOSECONDS.toMillis(now - each.arrivalNanos())
                          < each.interest().lifetimeMillis())
              .toList();
      pending -= waiting.size();
      waiting.clear();
      return living;
    }
  }

  /** Cuts the stream into packets. One that is too long ends the connection. */
  private static final class Framer extends ByteToMessageDecoder {
    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> packets) {
      ByteBuffer input = in.nioBuffer().slice();
      Tlv packet = Tlv.read(input, NdnInterest.MAX_PACKET_BYTES);
      if (packet != null) {
        in.skipBytes(input.position());
        packets.add(packet);
      }
    }
  }
}
