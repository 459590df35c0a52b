package org.phycache.user.trace;

import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column of a table may mean, with the names that it usually goes by, the surest first. */
enum Column {
  TIME(
      "timestamp ts datetime times timesec timeseconds seconds timestamps timems timestampms epoch"
          + " unixtime requesttime reqtime arrivaltime eventtime accesstime timelocal",
      "t date arrival createdat",
      "timeiso8601 msec startutc starttime optime .*timestamp .*datetime"),
  USER(
      "userid client clientid clientip uid username remoteaddr remotehost cip srcip sourceip ue"
          + " ueid",
      "(customer|cust|member|account|visitor|subscriber|viewer|listener|reader|player|person|patient|student|buyer|shopper|guest|consumer|profile|reviewer|anonymous|anon|user|client)(id|no|number|uuid|key|hash)",
      "(remote|client|source|src)(ip)?(addr|address|ip|host)",
      "ip ipaddress device deviceid viewer customer session sessionid",
      "member account visitor subscriber",
      "host"),
  OBJECT(
      "objectid obj objid url uri item itemid content contentid video videoid movie movieid file"
          + " fileid filename path requesturi requesturl csuristem resource",
      "key page request title",
      "requestpath clientrequesturi csuri",
      Column.THING_ID,
      "id"),
  SIZE(
      "objectsize objsize filesize sizebytes contentlength",
      "bytes bodybytessent downstreamcontentsize",
      "bytessent scbytes responsesize responsebytes edgeresponsebytes");

  static final String NONE = "none";

  /** The id of some thing, but not of the row itself or of what served it. */
  private static final String THING_ID =
      "(?!event|request|req|row|record|log|transaction|order|trace|span|session|device|server|correlation|val|inval|andro|hybr).{3,}id";

  private static final Pattern DECORATION = Pattern.compile("[\\h_.@()\\[\\]-]");

  @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable list.
  private final List<Pattern> namesByRank;

  Column(String... others) {
    namesByRank =
        Stream.concat(Stream.of(word()), Stream.of(others))
            .map(names -> Pattern.compile(names.replace(' ', '|')))
            .toList();
  }

  /** A name less its letter case and punctuation, so that "User ID" is "user_id". */
  static String plain(String name) {
    return DECORATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  String key() {
    return "workload.trace.columns." + word();
  }

  /** The flag that chooses a column, ready to be copied. */
  String flag(String value) {
    return "--set " + key() + "=" + value;
  }

  String chosenIn(TraceOptions.Columns columns) {
    return switch (this) {
      case TIME -> columns.time();
      case USER -> columns.user();
      case OBJECT -> columns.object();
      case SIZE -> columns.size();
    };
  }

  boolean isUsualName(String name) {
    return namesByRank.stream()
        .anyMatch(
            names -> !names.pattern().equals(THING_ID) && names.matcher(plain(name)).matches());
  }

  boolean isAutomaticIn(TraceOptions.Columns columns) {
    return chosenIn(columns).equalsIgnoreCase(TraceOptions.AUTO);
  }

  boolean isNumberedIn(TraceOptions.Columns columns) {
    return chosenIn(columns).matches("[1-9]\\d{0,5}");
  }

  boolean isLeftOutOf(TraceOptions.Columns columns) {
    return this != OBJECT && chosenIn(columns).equalsIgnoreCase(NONE);
  }

  /**
   * The positions, from 0, whose names claim this column and that {@code fit}. Only the surest
   * count. A nested name counts by its last part too.
   */
  List<Integer> among(List<String> names, TraceOptions.Columns columns, IntPredicate fit) {
    String chosen = chosenIn(columns);
    if (isLeftOutOf(columns)) {
      return List.of();
    }
    if (isNumberedIn(columns)) {
      return Stream.of(Integer.parseInt(chosen) - 1).filter(i -> i < names.size()).toList();
    }
    List<String> whole = names.stream().map(Column::plain).toList();
    List<String> leaves =
        names.stream()
            .map(
                name ->
                    name.contains("headers.")
                        ? ""
                        : plain(name.substring(name.lastIndexOf('.') + 1)))
            .toList();
    boolean automatic = isAutomaticIn(columns);
    for (Pattern rank :
        automatic ? namesByRank : List.of(Pattern.compile(Pattern.quote(plain(chosen))))) {
      for (List<String> plain : List.of(whole, leaves)) {
        List<Integer> found =
            IntStream.range(0, names.size())
                .filter(i -> rank.matcher(plain.get(i)).matches())
                .filter(
                    i ->
                        !automatic
                            || (fit.test(i) && !(this == OBJECT && USER.isUsualName(names.get(i)))))
                .boxed()
                .toList();
        if (!found.isEmpty()) {
          return found;
        }
      }
    }
    return List.of();
  }
}
