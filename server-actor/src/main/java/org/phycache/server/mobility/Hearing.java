package org.phycache.server.mobility;

import it.unimi.dsi.fastutil.ints.IntList;
import org.phycache.common.network.CompCluster;
import org.phycache.common.protocol.LoadField;
import org.phycache.server.channel.Interference;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.channel.Point;
import org.phycache.server.channel.StationTree;

/** What one moving user hears of the base stations, where it now is. */
interface Hearing {
  void moveTo(Point place, double movedMetres);

  /** By rising id, at least the cells that it hears better than {@code serving}. */
  IntList rivals(int serving);

  double gainDb(int cell);

  /** The noise, plus all stations outside the cluster. */
  double noiseAndInterference(double noise, CompCluster cluster, LoadField loads);

  /** Follows the path to every station. {@code cells} are all of them. */
  final class OfAll implements Hearing {
    private final LargeScale largeScale;
    private final LargeScale.Paths paths;
    private final transient IntList cells;
    private double[] gainsDb = {};

    OfAll(LargeScale largeScale, int user, IntList cells) {
      this.largeScale = largeScale;
      this.cells = cells;
      paths = largeScale.paths(user);
    }

    @Override
    public void moveTo(Point place, double movedMetres) {
      gainsDb = paths.gainsDb(place, movedMetres);
    }

    @Override
    public IntList rivals(int serving) {
      return cells;
    }

    @Override
    public double gainDb(int cell) {
      return gainsDb[cell];
    }

    @Override
    public double noiseAndInterference(double noise, CompCluster cluster, LoadField loads) {
      return Interference.exact(noise, cluster, loads, cell -> largeScale.snr(gainsDb[cell]));
    }
  }

  /** Under {@code radio.far-field = lumped}, where only a nearer station can be a better one. */
  final class OfNear implements Hearing {
    private final LargeScale largeScale;
    private final StationTree stations;
    private final Interference interference;
    private Point place = new Point(0, 0);

    OfNear(LargeScale largeScale, StationTree stations, Interference interference) {
      this.largeScale = largeScale;
      this.stations = stations;
      this.interference = interference;
    }

    @Override
    public void moveTo(Point next, double movedMetres) {
      place = next;
    }

    @Override
    public IntList rivals(int serving) {
      return stations.within(place, serving);
    }

    @Override
    public double gainDb(int cell) {
      return largeScale.plainGainDb(cell, place);
    }

    @Override
    public double noiseAndInterference(double noise, CompCluster cluster, LoadField loads) {
      return interference.at(place, noise, cluster, loads);
    }
  }
}
