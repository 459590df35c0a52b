package org.phycache.user.trace;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.text.Excerpt;
import org.phycache.error.BadInput;

/**
 * Decides which column of a table is which, by their names and by the values in the first rows. In
 * doubt it refuses, and gives the flags that would settle it.
 */
final class ColumnChoice {
  static final int ABSENT = -1;
  private static final Pattern DURATION = Pattern.compile("requesttime|reqtime|seconds");
  private static final Pattern OF_TIME = Pattern.compile(".*(time|date|stamp).*|ts|epoch|.*edat");
  private static final Pattern SMALL_NUMBER = Pattern.compile("-?\\d{0,8}([.,]\\d*)?");
  private static final Pattern SERVER =
      Pattern.compile(
          "(?i)((www|cdn|static|img|images?|api|media|assets|video|web|edge|cache|origin|srv|server|files?|dl|app|shop)[\\d-]*\\..+|[a-z-]+\\.(com|org|net|io|[a-z]{2}))(:\\d+)?");
  private static final Pattern SAFE_NAME = Pattern.compile("[A-Za-z][\\w.@-]*");

  private final List<String> names;
  private final List<List<String>> rows;
  private final RequestLog log;
  private final TraceOptions.Columns chosen;
  private final String place;

  ColumnChoice(List<String> names, List<List<String>> rows, RequestLog log, String place) {
    this.names = names;
    this.rows = rows;
    this.log = log;
    this.place = place;
    chosen = log.options().columns();
  }

  /** The first column whose plain name matches. */
  int named(String regex) {
    return IntStream.range(0, names.size())
        .filter(i -> Column.plain(names.get(i)).matches(regex))
        .findFirst()
        .orElse(ABSENT);
  }

  int forwardedFor() {
    return named(".*forwardedfor\\W?|xff");
  }

  /** A cache's trace that counts repeats may have no times. */
  int repeats() {
    return named("opcount");
  }

  int time() {
    List<Integer> found = Column.TIME.among(names, chosen, i -> true);
    if (!Column.TIME.isAutomaticIn(chosen)) {
      return one(Column.TIME, found);
    }
    List<Integer> dated =
        IntStream.range(0, names.size())
            .filter(
                i ->
                    OF_TIME.matcher(Column.plain(names.get(i))).matches()
                        || Column.TIME.isUsualName(names.get(i)))
            .filter(
                i ->
                    mostly(i, value -> !SMALL_NUMBER.matcher(value).matches() && log.isTime(value)))
            .boxed()
            .toList();
    List<Integer> fitting =
        Column.TIME.among(
            names,
            chosen,
            i ->
                dated.contains(i)
                    || (dated.isEmpty()
                        ? !isDuration(i) || (rises(i) && spansASecond(i))
                        : !isDuration(i) && rises(i)));
    if (fitting.isEmpty() && dated.isEmpty() && !found.isEmpty()) {
      throw doubt(Column.TIME, found.get(0), "may be a duration, and not a time");
    }
    return fitting.isEmpty() && dated.isEmpty() && repeats() != ABSENT
        ? ABSENT
        : one(Column.TIME, fitting.isEmpty() ? dated : fitting);
  }

  int user() {
    if (chosen.user().equalsIgnoreCase(Clients.FORWARDED_FOR) && forwardedFor() != ABSENT) {
      return forwardedFor();
    }
    List<Integer> found = Column.USER.among(names, chosen, this::hasValues);
    if (!Column.USER.isAutomaticIn(chosen)) {
      return one(Column.USER, found);
    }
    int user = found.isEmpty() ? ABSENT : one(Column.USER, found);
    if (user != ABSENT
        && names.get(user).matches("(?i)(.*\\.)?host")
        && mostly(user, SERVER.asMatchPredicate())) {
      if (values(user).distinct().count() > 1) {
        throw doubt(Column.USER, user, "seems to name servers, and not clients");
      }
      return ABSENT;
    }
    return user;
  }

  int object(int user) {
    List<Integer> found = Column.OBJECT.among(names, chosen, i -> i != user && hasValues(i));
    found = found.isEmpty() ? Column.OBJECT.among(names, chosen, i -> i != user) : found;
    // nginx has both, and only this one is the URL as it was asked for.
    int asked = named("requesturi");
    int object = found.contains(asked) ? asked : one(Column.OBJECT, found);
    if (Column.OBJECT.isAutomaticIn(chosen)
        && Column.plain(names.get(object)).equals("id")
        && numbersRows(object)) {
      throw doubt(Column.OBJECT, object, "seems to number the rows, and not to name objects");
    }
    return object;
  }

  int size() {
    List<Integer> found =
        Column.SIZE.among(
            names, chosen, i -> values(i).anyMatch(value -> RequestLog.bytes(value) >= 0));
    return !Column.SIZE.isAutomaticIn(chosen)
        ? one(Column.SIZE, found)
        : found.isEmpty() ? ABSENT : found.get(0);
  }

  private int one(Column column, List<Integer> found) {
    if (column.isLeftOutOf(chosen)) {
      return ABSENT;
    }
    if (found.isEmpty()) {
      throw new BadInput(
          place,
          "no column "
              + Excerpt.of(column.isAutomaticIn(chosen) ? column.word() : column.chosenIn(chosen))
              + " among "
              + Excerpt.of(String.join(", ", names)),
          "Rename it, or add "
              + column.flag("NAME")
              + ", with its name or position"
              + (column == Column.OBJECT ? "." : ", or none."));
    }
    int first = found.get(0);
    for (int other : found) {
      if (other != first
          && (rows.isEmpty()
              || !values(first)
                  .map(Clients::withoutPort)
                  .toList()
                  .equals(values(other).map(Clients::withoutPort).toList()))) {
        throw new BadInput(
            place,
            "both %s and %s could be the %s"
                .formatted(
                    Excerpt.of(names.get(first)), Excerpt.of(names.get(other)), column.word()),
            found.stream()
                .limit(6)
                .map(i -> flag(column, i))
                .collect(Collectors.joining(" or ", "Add ", ".")));
      }
    }
    return first;
  }

  private BadInput doubt(Column column, int position, String cause) {
    return new BadInput(
        place,
        "the column " + Excerpt.of(names.get(position)) + " " + cause,
        "If it is the "
            + column.word()
            + ", add "
            + flag(column, position)
            + ". If not, name another of "
            + Excerpt.of(String.join(", ", names))
            + (column == Column.OBJECT ? "." : ", or add " + column.flag(Column.NONE) + "."));
  }

  private String flag(Column column, int position) {
    String name = names.get(position);
    boolean unique =
        names.stream().filter(other -> Column.plain(other).equals(Column.plain(name))).count() == 1;
    return column.flag(
        unique && SAFE_NAME.matcher(name).matches() ? name : String.valueOf(position + 1));
  }

  private Stream<String> values(int position) {
    return rows.stream()
        .map(row -> position < row.size() ? row.get(position) : "")
        .filter(value -> !value.isEmpty() && !value.equals("-"));
  }

  private boolean hasValues(int position) {
    return rows.isEmpty() || values(position).findAny().isPresent();
  }

  private boolean mostly(int position, Predicate<String> test) {
    return 2 * values(position).filter(test).count() > values(position).count();
  }

  private boolean isDuration(int position) {
    return DURATION.matcher(Column.plain(names.get(position))).matches();
  }

  private double[] numbers(int position) {
    return values(position)
        .filter(value -> value.matches("-?\\d{1,18}([.,]\\d+)?"))
        .mapToDouble(value -> Double.parseDouble(value.replace(',', '.')))
        .toArray();
  }

  /** Times mostly rise from row to row, and durations fall as often as they rise. */
  private boolean rises(int position) {
    double[] numbers = numbers(position);
    return 5 * IntStream.range(1, numbers.length).filter(i -> numbers[i] < numbers[i - 1]).count()
        <= numbers.length;
  }

  private boolean spansASecond(int position) {
    return DoubleStream.of(numbers(position)).max().orElse(1) >= 1;
  }

  private boolean numbersRows(int position) {
    double[] numbers = numbers(position);
    return numbers.length > 2
        && IntStream.range(1, numbers.length).allMatch(i -> numbers[i] == numbers[i - 1] + 1);
  }
}
