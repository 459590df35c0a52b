package org.phycache.deploy.input.link;

import java.util.List;
import java.util.regex.Pattern;
import org.phycache.common.settings.Excerpt;
import org.phycache.common.settings.Setting;
import org.phycache.deploy.input.table.Measure;
import org.phycache.deploy.input.table.Role;
import org.phycache.error.BadInput;

/**
 * The unit of a column of a link's table: by its key, its name, or the notes above it.
 *
 * @param isAssumed whether none of those says
 */
record ColumnUnit(Setting key, Measure.Unit unit, boolean isAssumed) {
  static final String AS_NAMED = "as-named";

  /** In a title, "10 min" is a fact about the recording and no column's unit. */
  private static final Pattern AMOUNT = Pattern.compile("\\d[\\d.,]*\\h*[\\p{L}/]+");

  static ColumnUnit of(
      Setting key, Measure measure, String usual, String name, String notes, String place) {
    if (!key.is(Role.AUTO, AS_NAMED)) {
      List<Measure.Unit> given = measure.in(key.text());
      if (given.size() != 1 || Double.isNaN(given.get(0).factor())) {
        throw key.badValue(
            "is no unit",
            "Give auto, or one such as "
                + (measure == Measure.TIME ? "s or ms." : "kbps, Mbps or MB/s."));
      }
      return new ColumnUnit(key, given.get(0), false);
    }
    String text = measure.in(name).isEmpty() ? AMOUNT.matcher(notes).replaceAll(" ") : name;
    List<Measure.Unit> named = measure.in(text);
    if (named.size() > 1 || named.stream().anyMatch(unit -> Double.isNaN(unit.factor()))) {
      throw new BadInput(
          place,
          Excerpt.of(text)
              + (named.size() > 1 ? " names several units" : " names an amount, and not a rate"),
          "Give the unit, as with --set " + key.key() + "=" + usual + ".");
    }
    return new ColumnUnit(
        key, (named.isEmpty() ? measure.in(usual) : named).get(0), named.isEmpty());
  }

  /** Refuses an assumed unit, where the values look like those of the {@code other}. */
  void doubt(String place, String cause, String other) {
    if (isAssumed && !key.is(AS_NAMED)) {
      throw new BadInput(
          place,
          "%s, which is unlikely in %s, and the file names no unit".formatted(cause, unit.symbol()),
          "Add --set %s=%s, or give %s or another unit there."
              .formatted(key.key(), other, unit.symbol()));
    }
  }
}
