package org.phycache.deploy.results.page;

import java.util.List;

/**
 * Several figures of curves side by side, with one y axis and one legend. Each one's title names
 * its panel.
 */
public record Panels(String name, String title, List<Curves> panels) implements Figure {}
