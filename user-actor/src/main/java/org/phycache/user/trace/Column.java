package org.phycache.user.trace;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a column of a delimited file may mean, with the names that it usually goes by. */
enum Column {
  TIME(
      "timestamp ts datetime times timesec timeseconds seconds timestamps timems timestampms epoch"
          + " unixtime requesttime reqtime arrivaltime eventtime accesstime timelocal",
      "t date arrival createdat"),
  USER(
      "userid client clientid clientip uid username remoteaddr remotehost cip srcip sourceip ue"
          + " ueid",
      "host ip ipaddress device deviceid viewer customer session sessionid"),
  OBJECT(
      "objectid obj objid url uri item itemid content contentid video videoid movie movieid file"
          + " fileid filename path requesturi requesturl csuristem resource",
      "key page request title",
      "id");

  static final String NONE = "none";
  private static final Pattern DECORATION = Pattern.compile("[\\h_.@()\\[\\]-]");

  @SuppressWarnings("ImmutableEnumChecker") // Unmodifiable lists.
  private final List<List<String>> namesByRank;

  Column(String... others) {
    namesByRank =
        Stream.concat(Stream.of(name().toLowerCase(Locale.ROOT)), Stream.of(others))
            .map(names -> List.of(names.split(" ")))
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

  String chosenIn(TraceOptions.Columns columns) {
    return switch (this) {
      case TIME -> columns.time();
      case USER -> columns.user();
      case OBJECT -> columns.object();
    };
  }

  boolean isUsualName(String name) {
    String plain = plain(name);
    return namesByRank.stream().anyMatch(names -> names.contains(plain));
  }

  boolean isNumberedIn(TraceOptions.Columns columns) {
    return chosenIn(columns).matches("[1-9]\\d{0,5}");
  }

  boolean isLeftOutOf(TraceOptions.Columns columns) {
    return this != OBJECT && chosenIn(columns).equalsIgnoreCase(NONE);
  }

  /** The positions, from 0, that have the best claim to be this column. */
  List<Integer> among(List<String> plainNames, TraceOptions.Columns columns) {
    String chosen = chosenIn(columns);
    if (isLeftOutOf(columns)) {
      return List.of();
    }
    if (isNumberedIn(columns)) {
      return Stream.of(Integer.parseInt(chosen) - 1).filter(i -> i < plainNames.size()).toList();
    }
    boolean automatic = chosen.equalsIgnoreCase(TraceOptions.AUTO);
    for (List<String> names : automatic ? namesByRank : List.of(List.of(plain(chosen)))) {
      List<Integer> found =
          IntStream.range(0, plainNames.size())
              .filter(i -> names.contains(plainNames.get(i)))
              .boxed()
              .toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }
}
