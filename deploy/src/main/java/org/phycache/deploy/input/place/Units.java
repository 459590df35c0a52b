package org.phycache.deploy.input.place;

/** What the two numbers of a position count. Longitude is x, and latitude y. */
public enum Units {
  DEGREES,
  METRES
}
