package org.phycache.deploy.live.ndn;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.phycache.common.packet.Bytes;
import org.phycache.deploy.live.gateway.Desk;
import org.phycache.deploy.live.gateway.Refusal;

/**
 * What an Interest asks for: /phycache/u/USER/PATH, and a segment.
 *
 * @param prefix the components before the segment
 * @param digest the hash that the Data must have, if the name ends with one
 */
record SegmentName(
    List<Tlv> prefix, int user, List<String> path, long segment, Optional<Bytes> digest) {
  /** With a full segment, a Data packet then stays within the format's usual limit. */
  private static final int MAX_NAME_BYTES = 1600;

  /** Without a segment, and with CanBePrefix, it is the first. */
  static SegmentName of(NdnInterest interest, Desk desk) {
    List<Tlv> name = new ArrayList<>(interest.name());
    Optional<Bytes> digest = takeLast(name, NdnInterest.IMPLICIT_DIGEST).map(Tlv::value);
    Optional<Long> segment = takeLast(name, NdnInterest.SEGMENT).map(Tlv::number);
    List<String> parts = name.stream().map(part -> Desk.text(part.value().array())).toList();
    if (parts.size() < 4
        || !parts.subList(0, 2).equals(List.of("phycache", "u"))
        || name.stream().anyMatch(part -> part.type() != NdnInterest.GENERIC)
        || Tlv.of(1, name).value().length() > MAX_NAME_BYTES
        || (segment.isEmpty() && (digest.isPresent() || !interest.canBePrefix()))) {
      throw new Refusal(404, "No Data has this name.");
    }
    return new SegmentName(
        name, desk.user(parts.get(2)), parts.subList(3, parts.size()), segment.orElse(0L), digest);
  }

  private static Optional<Tlv> takeLast(List<Tlv> name, int type) {
    return !name.isEmpty() && name.get(name.size() - 1).type() == type
        ? Optional.of(name.remove(name.size() - 1))
        : Optional.empty();
  }
}
