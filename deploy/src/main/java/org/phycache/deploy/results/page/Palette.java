package org.phycache.deploy.results.page;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gives each series label of a page one look. A built-in policy has the same on every page, and the
 * others take theirs in turn.
 */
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
  static final List<Symbol> SYMBOLS =
      List.of(Symbol.CIRCLE, Symbol.SQUARE, Symbol.TRIANGLE, Symbol.DIAMOND, Symbol.WEDGE);

  /** Those that are most often compared come first, and so differ in colour. */
  private static final List<String> POLICIES =
      List.of(
          "vip",
          "lfu",
          "offline",
          "lru",
          "s3-fifo",
          "cooperative",
          "belady",
          "arc",
          "predictive",
          "sieve",
          "adaptive",
          "vip-single",
          "fifo",
          "paper",
          "w-tinylfu",
          "offline-local",
          "gdsf",
          "lfu-global",
          "probabilistic",
          "random",
          "none",
          "offline-blind");

  private final Set<String> policyColours = new HashSet<>();
  private int turn;
  private final Map<String, Look> looks = new HashMap<>();

  private final Set<Symbol> inFigure = EnumSet.noneOf(Symbol.class);

  void startFigure(List<String> labels) {
    inFigure.clear();
    policyColours.clear();
    for (String label : labels) {
      int place = POLICIES.indexOf(label);
      if (place >= 0) {
        Look look =
            new Look(COLOURS.get(place % COLOURS.size()), SYMBOLS.get(place % SYMBOLS.size()));
        looks.put(label, look);
        inFigure.add(look.symbol());
        policyColours.add(look.colour());
      }
    }
  }

  /**
   * A new label avoids the markers that its figure has, since only they tell series apart in grey.
   */
  Look of(String label) {
    while (!looks.containsKey(label)
        && policyColours.size() < COLOURS.size()
        && policyColours.contains(COLOURS.get(turn % COLOURS.size()))) {
      turn++;
    }
    int next = looks.containsKey(label) ? 0 : turn++;
    Symbol symbol =
        IntStream.range(next, next + SYMBOLS.size())
            .mapToObj(place -> SYMBOLS.get(place % SYMBOLS.size()))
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
