package org.phycache.deploy.results.page;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Gives each series label of a page one look, in the order in which they first appear. */
final class Palette {
  /** A colour as {@code #rrggbb}, and a marker with its size against the usual one. */
  record Look(String colour, Symbol symbol, double scale) {
    Look(String colour, Symbol symbol) {
      this(colour, symbol, 1);
    }
  }

  /** Okabe and Ito's colours for colour-blind readers, less the yellow, which fades on white. */
  static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

  /** Five against seven colours, so that 35 series differ. */
  private static final List<Symbol> SYMBOLS =
      List.of(Symbol.CIRCLE, Symbol.SQUARE, Symbol.TRIANGLE, Symbol.DIAMOND, Symbol.WEDGE);

  private final Map<String, Look> looks = new HashMap<>();

  private final Set<Symbol> inFigure = EnumSet.noneOf(Symbol.class);

  void startFigure() {
    inFigure.clear();
  }

  /**
   * A new label avoids the markers that its figure has, since only they tell series apart in grey.
   */
  Look of(String label) {
    int next = looks.size();
    Symbol symbol =
        IntStream.range(next, next + SYMBOLS.size())
            .mapToObj(turn -> SYMBOLS.get(turn % SYMBOLS.size()))
            .filter(each -> !inFigure.contains(each))
            .findFirst()
            .orElse(SYMBOLS.get(next % SYMBOLS.size()));
    Look look =
        looks.computeIfAbsent(
            label, unused -> new Look(COLOURS.get(next % COLOURS.size()), symbol));
    inFigure.add(look.symbol());
    return look;
  }
}
