package org.phycache.deploy.input.table;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The names that a kind of column goes by.
 *
 * @param byRank whole names, less case and punctuation, the surest first
 * @param hint words that make a name a candidate, such as "path" in {@code reqPath}
 * @param veto words that rule a candidate out
 */
public record Vocabulary(List<Pattern> byRank, Pattern hint, Pattern veto) {
  public static final Vocabulary TIME =
      of(
          "time|timestamp|ts|unix|unixtime|epoch",
          "first|firstbyte|ttfb|taken|elapsed|duration|latency|zone|live|out|upstream|response",
          "time",
          "timestamp ts datetime times timesec timeseconds seconds timestamps timems timestampms"
              + " epoch unixtime requesttime reqtime arrivaltime eventtime accesstime timelocal"
              + " timestep timesteptime",
          "t date arrival createdat",
          "time(us|ns|min|minutes|h|hours) timeiso8601 msec startutc starttime optime relativeunix"
              + " .*timestamp .*datetime");
  public static final Vocabulary USER =
      of(
          "(cli|client|remote|src|source|user|viewer|visitor|peer|real|connecting)"
              + " (ip|addr|address|id|hash)|ip",
          "server|edge|origin|upstream|dst|dest|destination|target|class|country|asn|version|type|port",
          "user",
          "userid client clientid clientip cliip uid username remoteaddr remotehost cip srcip"
              + " sourceip ue ueid",
          "(customer|cust|member|account|visitor|subscriber|viewer|listener|reader|player|person|patient|student|buyer|shopper|guest|consumer|profile|reviewer|anonymous|anon|user|client)(id|no|number|uuid|key|hash)",
          "clienthost",
          "(remote|client|source|src)(ip)?(addr|address|ip|host)",
          "ip ipaddress device deviceid viewer customer session sessionid",
          "member account visitor subscriber",
          "host");
  private static final Pattern NAME = Pattern.compile("[\\p{L}@][\\p{L}_ .()-]{0,60}");
  private static final Pattern BREAK =
      Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})|(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})");

  /**
   * {@code hint} and {@code veto} are patterns of whole words. Spaces part the names of one rank.
   */
  public static Vocabulary of(String hint, String veto, String... ranks) {
    return new Vocabulary(
        Stream.of(ranks).map(names -> Pattern.compile(names.replace(' ', '|'))).toList(),
        Pattern.compile("\\b(" + hint + ")\\b"),
        Pattern.compile("\\b(" + veto + ")\\b"));
  }

  /** In lower case between spaces, so that "cacheKey" and "CACHE_KEY" are "cache key". */
  public static String words(String name) {
    return String.join(" ", BREAK.split(name)).toLowerCase(Locale.ROOT);
  }

  public boolean isUsual(String name) {
    String plain = Role.plain(name);
    return byRank.stream().anyMatch(names -> names.matcher(plain).matches());
  }

  public boolean hints(String name) {
    return NAME.matcher(name).matches() && mentions(name);
  }

  /** For a text that is known to be a name, and no value. */
  public boolean mentions(String name) {
    return hint.matcher(words(name)).find() && !vetoes(name);
  }

  public boolean vetoes(String name) {
    return veto.matcher(words(name)).find();
  }
}
