package org.phycache.deploy.results.page;

import java.util.ArrayList;
import java.util.List;
import org.phycache.deploy.results.page.Plot.Dot;
import org.phycache.deploy.results.page.Plot.Mark;

/** Gathers dots into the unbroken pieces of a line. */
final class Strokes {
  private final List<List<Dot>> strokes = new ArrayList<>();
  private boolean lifted = true;

  void add(Dot dot) {
    if (lifted) {
      strokes.add(new ArrayList<>());
      lifted = false;
    }
    strokes.get(strokes.size() - 1).add(dot);
  }

  void addApart(Dot dot) {
    strokes.add(List.of(dot));
    lift();
  }

  /** Breaks the line here. */
  void lift() {
    lifted = true;
  }

  /** A dot that stands alone gets a marker, since no line would show it. */
  List<List<Dot>> all() {
    return strokes.stream().map(Strokes::visible).toList();
  }

  private static List<Dot> visible(List<Dot> stroke) {
    Dot first = stroke.get(0);
    return stroke.size() == 1 && first.mark() == Mark.NONE
        ? List.of(Dot.at(first.x(), first.y(), Mark.FILLED, first.tip()))
        : stroke;
  }
}
