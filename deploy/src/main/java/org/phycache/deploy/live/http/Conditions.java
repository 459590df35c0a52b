package org.phycache.deploy.live.http;

import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a request's conditions say of one version of a file, by RFC 9110, section 13.
 *
 * @param tag in its quotes
 */
record Conditions(HttpHeaders asked, String tag, long modifiedMillis) {
  boolean fail() {
    return asked.contains(HttpHeaderNames.IF_MATCH)
        ? tags(HttpHeaderNames.IF_MATCH).noneMatch(this::isOwn)
        : date(HttpHeaderNames.IF_UNMODIFIED_SINCE).filter(date -> modified() > date).isPresent();
  }

  boolean alreadyHas() {
    return asked.contains(HttpHeaderNames.IF_NONE_MATCH)
        ? tags(HttpHeaderNames.IF_NONE_MATCH)
            .map(each -> each.replaceFirst("^W/", ""))
            .anyMatch(this::isOwn)
        : date(HttpHeaderNames.IF_MODIFIED_SINCE).filter(date -> modified() <= date).isPresent();
  }

  boolean allowRange() {
    return asked.get(HttpHeaderNames.IF_RANGE, tag).equals(tag)
        || date(HttpHeaderNames.IF_RANGE).equals(Optional.of(modified()));
  }

  private boolean isOwn(String listed) {
    return listed.equals("*") || listed.equals(tag);
  }

  /** A list may run over several lines. */
  private Stream<String> tags(CharSequence header) {
    return asked.getAll(header).stream()
        .flatMap(line -> Stream.of(line.split(",", -1)))
        .map(String::strip);
  }

  /** In whole seconds, as all HTTP's dates are. A header that is not one date counts as absent. */
  private Optional<Long> date(CharSequence header) {
    List<String> lines = asked.getAll(header);
    return lines.size() != 1 || lines.get(0).matches("(.*,){2}.*|.*\".*")
        ? Optional.empty()
        : Optional.ofNullable(DateFormatter.parseHttpDate(lines.get(0)))
            .map(date -> date.toInstant().getEpochSecond());
  }

  private long modified() {
    return Math.floorDiv(modifiedMillis, 1000);
  }
}
