package org.phycache.deploy.live.http;

import java.math.BigInteger;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bytes of a file from {@code from} on and before {@code until}. */
record ByteRange(long from, long until) {
  private static final Pattern ONE = Pattern.compile("(?i)bytes=\\s*([0-9]*)-([0-9]*)\\s*");

  /**
   * Reads a Range header by RFC 9110, section 14. Empty if the whole file is to be sent instead, as
   * for several ranges. A range that cannot be satisfied has no bytes.
   */
  static Optional<ByteRange> parse(String header, long size) {
    Matcher range = ONE.matcher(header);
    if (!range.matches() || size == 0 || (range.group(1) + range.group(2)).isEmpty()) {
      return Optional.empty();
    }
    if (range.group(1).isEmpty()) {
      return Optional.of(new ByteRange(Math.max(0, size - number(range.group(2))), size));
    }
    long first = number(range.group(1));
    long last = range.group(2).isEmpty() ? Long.MAX_VALUE : number(range.group(2));
    return last < first
        ? Optional.empty()
        : Optional.of(new ByteRange(Math.min(first, size), Math.min(last, size - 1) + 1));
  }

  long length() {
    return until - from;
  }

  private static long number(String digits) {
    return new BigInteger(digits).min(BigInteger.valueOf(Long.MAX_VALUE)).longValue();
  }
}
