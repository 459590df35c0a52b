package org.phycache.deploy.input.log;

import java.util.Locale;
import java.util.regex.Pattern;

/** An object is its host, path and query, also where a log has them in separate fields. */
final class Urls {
  private static final Pattern DOMAIN = Pattern.compile("[\\w.-]+\\.\\p{L}{2,}(:\\d+)?");
  private static final Pattern PORT = Pattern.compile(":\\d+$");

  private Urls() {}

  static boolean isDomain(String text) {
    return DOMAIN.matcher(text).matches();
  }

  /** A host or a query may be empty or "-". A URL that has its own keeps it. */
  static String join(String host, String url, String query) {
    String whole =
        isAbsent(query) || url.indexOf('?') >= 0
            ? url
            : url + (query.startsWith("?") ? "" : "?") + query;
    return isAbsent(host)
            || url.regionMatches(true, 0, "http://", 0, 7)
            || url.regionMatches(true, 0, "https://", 0, 8)
        ? whole
        : PORT.matcher(host).replaceFirst("").toLowerCase(Locale.ROOT)
            + (url.startsWith("/") ? "" : "/")
            + whole;
  }

  private static boolean isAbsent(String field) {
    return field.isEmpty() || field.equals("-");
  }
}
