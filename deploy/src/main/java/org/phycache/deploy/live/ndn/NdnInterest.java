package org.phycache.deploy.live.ndn;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.phycache.common.metrics.Digest;

/**
 * An Interest of packet format 0.3, and the packets that answer it. Nacks and PIT tokens are those
 * of NDNLPv2.
 *
 * @param packet the Interest as it came, which a Nack returns
 * @param pitToken what a forwarder wants back with the answer; one element or none
 */
record NdnInterest(
    Tlv packet,
    List<Tlv> name,
    boolean canBePrefix,
    boolean mustBeFresh,
    long lifetimeMillis,
    List<Tlv> pitToken) {
  static final int MAX_PACKET_BYTES = 8800;
  static final int IMPLICIT_DIGEST = 1;
  static final int GENERIC = 8;
  static final int KEYWORD = 32;
  static final int SEGMENT = 50;
  static final int VERSION = 54;

  private static final int INTEREST = 5;
  private static final int DATA = 6;
  private static final int NAME = 7;
  private static final int NONCE = 10;
  private static final int LIFETIME = 12;
  private static final int MUST_BE_FRESH = 18;
  private static final int META_INFO = 20;
  private static final int CONTENT = 21;
  private static final int SIGNATURE_INFO = 22;
  private static final int SIGNATURE_VALUE = 23;
  private static final int FRESHNESS_PERIOD = 25;
  private static final int FINAL_BLOCK_ID = 26;
  private static final int SIGNATURE_TYPE = 27;
  private static final int FORWARDING_HINT = 30;
  private static final int CAN_BE_PREFIX = 33;
  private static final int FRAGMENT = 80;
  private static final int FRAGMENT_COUNT = 83;
  private static final int PIT_TOKEN = 98;
  private static final int LP_PACKET = 100;
  private static final int NACK = 800;
  private static final int NACK_REASON = 801;
  private static final int DIGEST_SHA256 = 0;
  private static final long DEFAULT_LIFETIME_MILLIS = 4000;

  /** Positive, since fetchers set MustBeFresh. */
  private static final int FRESH_MILLIS = 1000;

  /** The critical elements of an Interest, in the order that they must have. */
  private static final List<Long> ORDER =
      LongStream.of(NAME, CAN_BE_PREFIX, MUST_BE_FRESH, FORWARDING_HINT, NONCE, LIFETIME)
          .boxed()
          .toList();

  /** Those that may not be ignored unless known: fragment, sequence, index, count and PIT token. */
  private static final Set<Long> LP_FIELDS = Set.of(80L, 81L, 82L, 83L, 98L);

  /** Empty for another kind of packet, such as Data, a Nack or a fragment. */
  static Optional<NdnInterest> parse(Tlv packet) {
    if (packet.type() != LP_PACKET) {
      return parse(packet, List.of());
    }
    List<Tlv> fields = packet.children();
    if (!only(NACK, fields).isEmpty()
        || only(FRAGMENT_COUNT, fields).stream().anyMatch(count -> count.number() > 1)) {
      return Optional.empty();
    }
    if (fields.stream()
        .map(Tlv::type)
        .anyMatch(
            type -> !LP_FIELDS.contains(type) && !(type >= 800 && type <= 959 && type % 4 == 0))) {
      throw new Tlv.Malformed("a critical field is unknown");
    }
    List<Tlv> token = only(PIT_TOKEN, fields);
    if (token.size() > 1 || token.stream().anyMatch(each -> each.value().length() > 32)) {
      throw new Tlv.Malformed("a PIT token has at most 32 bytes");
    }
    return only(FRAGMENT, fields).stream()
        .flatMap(fragment -> fragment.children().stream())
        .findFirst()
        .flatMap(inner -> parse(inner, token));
  }

  private static Optional<NdnInterest> parse(Tlv packet, List<Tlv> pitToken) {
    if (packet.type() != INTEREST) {
      return Optional.empty();
    }
    List<Tlv> fields = packet.children();
    int last = -1;
    for (Tlv field : fields) {
      int place = ORDER.indexOf(field.type());
      if (place <= last && (field.type() < 32 || field.type() % 2 == 1)) {
        throw new Tlv.Malformed("a critical element is unknown or out of order");
      }
      last = Math.max(last, place);
    }
    if (only(NONCE, fields).stream().anyMatch(nonce -> nonce.value().length() != 4)) {
      throw new Tlv.Malformed("a Nonce has 4 bytes");
    }
    if (fields.isEmpty() || fields.get(0).type() != NAME || fields.get(0).value().length() == 0) {
      throw new Tlv.Malformed("an Interest starts with a name");
    }
    return Optional.of(
        new NdnInterest(
            packet,
            fields.get(0).children(),
            !only(CAN_BE_PREFIX, fields).isEmpty(),
            !only(MUST_BE_FRESH, fields).isEmpty(),
            only(LIFETIME, fields).stream()
                .map(Tlv::number)
                .findFirst()
                .orElse(DEFAULT_LIFETIME_MILLIS),
            pitToken));
  }

  /** One segment of the file that {@code prefix} names, signed by its SHA-256 digest. */
  static Tlv data(List<Tlv> prefix, long segment, long lastSegment, byte[] content) {
    return data(prefix, segment, lastSegment, content, FRESH_MILLIS);
  }

  /** The answer of Realtime Data Retrieval, which names the present version of a file. */
  static Tlv metadata(List<Tlv> file, Tlv version) {
    return data(
        plus(plus(file, SegmentName.METADATA), version),
        0,
        0,
        Tlv.of(NAME, plus(file, version)).encoded(),
        1);
  }

  private static Tlv data(
      List<Tlv> prefix, long segment, long lastSegment, byte[] content, int freshMillis) {
    List<Tlv> signed =
        List.of(
            Tlv.of(NAME, plus(prefix, Tlv.of(SEGMENT, segment))),
            Tlv.of(
                META_INFO,
                List.of(
                    Tlv.of(FRESHNESS_PERIOD, freshMillis),
                    Tlv.of(FINAL_BLOCK_ID, List.of(Tlv.of(SEGMENT, lastSegment))))),
            new Tlv(CONTENT, content),
            Tlv.of(SIGNATURE_INFO, List.of(Tlv.of(SIGNATURE_TYPE, DIGEST_SHA256))));
    byte[] digest = Digest.sha256().digest(Tlv.of(DATA, signed).value().array());
    return Tlv.of(DATA, plus(signed, new Tlv(SIGNATURE_VALUE, digest)));
  }

  Tlv answeredBy(Tlv data) {
    return pitToken.isEmpty()
        ? data
        : Tlv.of(LP_PACKET, plus(pitToken, Tlv.of(FRAGMENT, List.of(data))));
  }

  Tlv nack(int reason) {
    List<Tlv> headers = plus(pitToken, Tlv.of(NACK, List.of(Tlv.of(NACK_REASON, reason))));
    return Tlv.of(LP_PACKET, plus(headers, Tlv.of(FRAGMENT, List.of(packet))));
  }

  private static List<Tlv> only(int type, List<Tlv> fields) {
    return fields.stream().filter(field -> field.type() == type).toList();
  }

  static List<Tlv> plus(List<Tlv> first, Tlv last) {
    return Stream.concat(first.stream(), Stream.of(last)).toList();
  }
}
