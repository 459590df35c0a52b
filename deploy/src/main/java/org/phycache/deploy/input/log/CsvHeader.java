package org.phycache.deploy.input.log;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.phycache.deploy.input.table.Header;

/**
 * What a header says of a trace.
 *
 * @param claims the name that each of time, user and object seems to have
 */
record CsvHeader(Header line, Map<Column, String> claims) {
  private static final List<Column> SOUGHT = List.of(Column.TIME, Column.USER, Column.OBJECT);

  /** The line and dialect that come closest to a header, if any names a known column. */
  static Optional<CsvHeader> find(List<String> head, TraceOptions.Columns columns) {
    return Header.find(
            head,
            line -> of(line, columns).likeness(columns),
            line -> of(line, columns).isComplete())
        .map(line -> of(line, columns));
  }

  private static CsvHeader of(Header line, TraceOptions.Columns columns) {
    Map<Column, String> claims = new EnumMap<>(Column.class);
    SOUGHT.forEach(
        column ->
            column.claimIn(line.names(), columns).ifPresent(name -> claims.put(column, name)));
    return new CsvHeader(line, claims);
  }

  /** Whether it has real separators, and names the object and another column. */
  boolean isSure() {
    return !line.dialect().alignsWithSpaces()
        && claims.size() > 1
        && claims.containsKey(Column.OBJECT);
  }

  /** What it has where the column seems to be. */
  Optional<String> value(Column column) {
    return Optional.ofNullable(claims.get(column));
  }

  private boolean isComplete() {
    return isSure()
        && claims.size() == SOUGHT.size()
        && claims.entrySet().stream()
            .noneMatch(
                claim ->
                    claim.getValue().contains(" ")
                        && !claim.getKey().isUsualName(claim.getValue()));
  }

  // Any sentence splits at spaces, so a title such as "Requests by user, object and time" must not
  // outrank a header with real separators, nor a shorter one with spaces. Of its clauses, only
  // those that are names count.
  private double likeness(TraceOptions.Columns columns) {
    if (!line.dialect().alignsWithSpaces()) {
      return claims.entrySet().stream()
          .mapToDouble(
              claim ->
                  claim.getValue().contains(" ")
                          && claim.getKey().in(columns).among(line.names(), i -> true).isEmpty()
                      ? 0.3
                      : 1)
          .sum();
    }
    boolean timed = claims.containsKey(Column.TIME) || Column.TIME.in(columns).isLeftOut();
    return timed && claims.containsKey(Column.OBJECT)
        ? Math.min(1, claims.size() - 1) + (double) claims.size() / (line.names().size() + 1)
        : 0;
  }
}
