package org.phycache.server.channel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.settings.Setting;

/**
 * Sites on the hexagonal lattice, wrapped so that none lies at an edge. They are listed CoMP
 * cluster by cluster, each from its centre outwards.
 *
 * @param wrap the whole network repeats at the multiples of this site
 */
record HexGrid(List<Site> sites, Site wrap) {
  /** The point {@code i + j exp(i pi / 3)}, in site distances. */
  record Site(int i, int j) {
    Site plus(Site other) {
      return new Site(i + other.i, j + other.j);
    }

    Site times(Site other) {
      return new Site(i * other.i - j * other.j, i * other.j + j * other.i + j * other.j);
    }

    Point at(double siteDistance) {
      return new Point(siteDistance * (i + j / 2.0), siteDistance * j * Math.sqrt(3) / 2);
    }
  }

  private static final Site TURN = new Site(0, 1);
  private static final List<Integer> CLUSTER_SIZES = List.of(1, 3, 7, 19);

  /** {@code setting} takes the blame. A cluster of all the sites may have any count that wraps. */
  static HexGrid of(int cellCount, int clusterSize, int sectors, Setting cells, Setting cluster) {
    int together = clusterSize == cellCount || clusterSize == 1 ? sectors : clusterSize;
    int size = together / sectors;
    if (together % sectors != 0 || !CLUSTER_SIZES.contains(size)) {
      throw cluster.badValue(
          "cells do not form a cluster of hexagons",
          sectors == 1
              ? "Choose all, 1, 3, 7 or 19, or list network.stations."
              : "With three sectors, choose all, 1, 3, 9, 21 or 57.");
    }
    int count = cellCount / sectors;
    if (cellCount % sectors != 0 || !tiles(count, size)) {
      Stream<OptionalInt> nearest =
          Stream.of(
                  IntStream.iterate(count, n -> n > 0, n -> n - 1),
                  IntStream.iterate(count + 1, n -> n + 1))
              .map(counts -> counts.filter(n -> tiles(n, size)).findFirst());
      throw cells.badValue(
          (sectors == 1 ? "hexagons" : "sectors")
              + " do not wrap around"
              + (size == 1 ? "" : " in clusters of " + together),
          nearest
              .flatMapToInt(OptionalInt::stream)
              .mapToObj(n -> String.valueOf(n * sectors))
              .collect(
                  Collectors.joining(
                      " or ", "The nearest that do: ", ". Or list network.stations.")));
    }
    Site spacing = withNorm(size).orElseThrow();
    Site period = withNorm(count / size).orElseThrow();
    List<Site> cell = oneOfEach(spacing, size);
    return new HexGrid(
        oneOfEach(period, count / size).stream()
            .flatMap(centre -> cell.stream().map(centre.times(spacing)::plus))
            .toList(),
        spacing.times(period));
  }

  private static boolean tiles(int count, int size) {
    return count % size == 0 && withNorm(count / size).isPresent();
  }

  /** The site at distance sqrt(n) with i >= j >= 0 and the least i. */
  private static Optional<Site> withNorm(int n) {
    return IntStream.rangeClosed(1, (int) Math.sqrt(n))
        .boxed()
        .flatMap(
            i ->
                IntStream.rangeClosed(0, i)
                    .filter(j -> i * i + i * j + j * j == n)
                    .mapToObj(j -> new Site(i, j)))
        .findFirst();
  }

  /**
   * The first sites that are no copies of each other, of the centre and then ring after ring, each
   * anticlockwise from the real axis.
   */
  private static List<Site> oneOfEach(Site period, int count) {
    Site conjugate = new Site(period.i() + period.j(), -period.j());
    Map<Site, Site> byClass = new LinkedHashMap<>(Map.of(new Site(0, 0), new Site(0, 0)));
    for (int ring = 1; byClass.size() < count; ring++) {
      Site turn = new Site(1, 0);
      for (int side = 0; side < 6; side++, turn = turn.times(TURN)) {
        for (int along = 0; along < ring; along++) {
          Site site = new Site(ring - along, along).times(turn);
          Site scaled = site.times(conjugate);
          byClass.putIfAbsent(
              new Site(Math.floorMod(scaled.i(), count), Math.floorMod(scaled.j(), count)), site);
        }
      }
    }
    return List.copyOf(byClass.values());
  }
}
