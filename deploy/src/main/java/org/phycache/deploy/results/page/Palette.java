package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Gives each series label of a page one look. A built-in policy has the same on every page, and the
 * others take theirs in turn.
 */
final class Palette {
  /** A colour as {@code #rrggbb}, and a marker with its size against the usual one. */
  record Look(String colour, Symbol symbol, double scale) {
    Look scaled(double factor) {
      return new Look(colour, symbol, scale * factor);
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

  private final Map<String, Look> looks = new HashMap<>();
  private int turn;

  /** The look at a place in the cycle of colours and markers. */
  static Look look(int place) {
    return new Look(COLOURS.get(place % COLOURS.size()), SYMBOLS.get(place % SYMBOLS.size()), 1);
  }

  /**
   * One for each series of a figure. That of bars depends on their place alone, as on a map of
   * kinds.
   */
  List<Look> looks(List<Chart.Series> figure) {
    List<String> labels = figure.stream().map(Chart.Series::label).toList();
    labels.stream()
        .filter(POLICIES::contains)
        .forEach(label -> looks.put(label, look(POLICIES.indexOf(label))));
    List<Look> found = new ArrayList<>();
    for (Chart.Series series : figure) {
      if (series.style() == Chart.Style.BARS) {
        found.add(look(found.size()));
      } else {
        List<Look> taken = labels.stream().filter(looks::containsKey).map(looks::get).toList();
        found.add(looks.computeIfAbsent(series.label(), label -> next(taken)));
      }
    }
    return found;
  }

  /** A new label avoids the colours and the markers that its figure has, while there are others. */
  private Look next(List<Look> taken) {
    int place = turn++;
    return new Look(
        unused(COLOURS, place, taken.stream().map(Look::colour).toList()),
        unused(SYMBOLS, place, taken.stream().map(Look::symbol).toList()),
        1);
  }

  private static <T> T unused(List<T> cycle, int from, List<T> taken) {
    return IntStream.range(from, from + cycle.size())
        .mapToObj(place -> cycle.get(place % cycle.size()))
        .filter(each -> !taken.contains(each))
        .findFirst()
        .orElse(cycle.get(from % cycle.size()));
  }
}
