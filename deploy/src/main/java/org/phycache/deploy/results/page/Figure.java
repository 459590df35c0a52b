package org.phycache.deploy.results.page;

/** A block that is drawn, and also saved as a picture and as data. */
public sealed interface Figure extends Block permits Curves, Panels, Lines, CellMap, Verdicts {
  /** The stem of its files: lower-case letters, digits and hyphens. */
  String name();

  String title();
}
