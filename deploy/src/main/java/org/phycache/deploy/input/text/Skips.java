package org.phycache.deploy.input.text;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.phycache.error.BadInput;

/**
 * The lines of a file that hold no data. Each kind earns one warning, and too many bad ones a
 * refusal.
 */
public final class Skips {
  private static final int MAX_BAD_PERCENT = 5;

  /** With so many, a file that is mostly bad is refused without reading on. */
  private static final int ENOUGH_TO_JUDGE = 10_000;

  private record Skipped(String firstPlace, int count) {}

  private final boolean strict;
  private final Map<String, Skipped> byKind = new LinkedHashMap<>();
  private @Nullable BadInput firstFlaw;
  private long bad;
  private long harmless;

  public Skips(boolean strict) {
    this.strict = strict;
  }

  public void add(String kind, Supplier<String> place) {
    harmless++;
    byKind.compute(
        kind,
        (unused, old) ->
            old == null
                ? new Skipped(place.get(), 1)
                : new Skipped(old.firstPlace(), old.count() + 1));
  }

  public void addBad(BadInput flaw, int rows) {
    if (strict) {
      throw flaw;
    }
    firstFlaw = firstFlaw == null ? flaw : firstFlaw;
    if (++bad >= ENOUGH_TO_JUDGE && bad > rows) {
      warnings(rows);
    }
  }

  /** Throws {@link BadInput} if too many lines were bad. */
  public List<String> warnings(int rows) {
    List<String> warnings = new ArrayList<>();
    byKind.forEach(
        (kind, lines) ->
            warnings.add(
                lines.firstPlace() + ": skipped " + kind + " (" + lines.count() + " in all)."));
    if (firstFlaw != null) {
      long lines = rows + harmless + bad;
      if (rows == 0 || bad > Math.max(1, lines * MAX_BAD_PERCENT / 100)) {
        throw bad == 1
            ? firstFlaw
            : firstFlaw.with(
                "%s of %s lines are bad, and at most %s %% may be."
                    .formatted(bad, lines, MAX_BAD_PERCENT));
      }
      warnings.add("%s Skipped this bad line (%s in all).".formatted(firstFlaw.getMessage(), bad));
    }
    return warnings;
  }
}
