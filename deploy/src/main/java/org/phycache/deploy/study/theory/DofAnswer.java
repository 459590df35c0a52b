package org.phycache.deploy.study.theory;

import java.util.List;
import java.util.Optional;
import org.phycache.common.config.CacheConfig;
import org.phycache.common.config.LibraryConfig;
import org.phycache.common.config.Positions;
import org.phycache.common.settings.KeyValues;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Names;
import org.phycache.common.settings.Setting;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.theory.DofNetwork;
import org.phycache.theory.DofRegion;
import org.phycache.theory.MaxDof;

/**
 * What {@code theory dof} prints, and the keys that it reads. That analysis has no layout, so it
 * needs no {@link Scenario}.
 *
 * @param demand in DoF, by user and then by object; empty when none is given
 */
public record DofAnswer(
    DofNetwork network, int objects, int cacheSize, double skew, List<List<Double>> demand) {
  public static DofAnswer read(Settings given) {
    KeyValues values = new KeyValues(Positions.withCells(ScenarioReader.withPositions(given)));
    int cells = values.setting(Keys.NETWORK_CELLS).integer(1, 1_000_000);
    double comp = values.get(Keys.THEORY_COMP_DOF);
    LibraryConfig library = LibraryConfig.read(values);
    // A size in bytes holds as many whole objects as fit.
    long cached =
        CacheConfig.bits(values.get(Keys.CACHE_SIZE), library.objectBits()) / library.objectBits();
    return new DofAnswer(
        new DofNetwork(
            cells,
            comp,
            coordinatedDof(values, cells, comp),
            values.get(Keys.THEORY_BACKHAUL_DOF),
            values.get(Keys.THEORY_READ_DOF).orElse(Double.POSITIVE_INFINITY)),
        library.objects(),
        (int) Math.min(Integer.MAX_VALUE, cached),
        values.setting(Keys.WORKLOAD_SKEW).number(0, 100),
        demand(values, cells, library.objects()));
  }

  public Answer answer() {
    double miss = missShare();
    Answer answer = new Answer();
    if (network.readsFastEnough()) {
      MaxDof best = MaxDof.of(network, miss);
      answer
          .number("dof", "DoF per user", best.dof())
          .number("coordinated_share", "coordinated share of time", best.coordinatedShare())
          .word("method", "method", "closed-form")
          .word("regime", "regime", Names.of(best.regime()))
          .number("coordinated_threshold", "backhaul-limited up to", best.coordinatedThreshold())
          .number("comp_threshold", "radio-limited from", best.compThreshold());
    } else {
      DofRegion.Boundary best = new DofRegion(network).boundary(miss);
      answer
          .number("dof", "DoF per user", best.scale())
          .number("coordinated_share", "coordinated share of time", best.coordinatedShare())
          .word("method", "method", "linear-program");
    }
    answer.number("miss_share", "share of demand not cached", miss);
    if (!demand.isEmpty()) {
      DofRegion.Boundary edge = new DofRegion(network).boundary(demand, cacheSize);
      answer
          .flag("demand_inside", "demand is inside the region", edge.inside())
          .number("demand_scale", "largest factor on the demand", edge.scale());
    }
    return answer;
  }

  double missShare() {
    return MaxDof.zipfMissShare(objects, cacheSize, skew);
  }

  static double dof(DofNetwork network, double missShare) {
    return network.readsFastEnough()
        ? MaxDof.of(network, missShare).dof()
        : new DofRegion(network).boundary(missShare).scale();
  }

  /** Unless it is given, the users share as many streams as one base station has antennas. */
  private static double coordinatedDof(KeyValues values, int cells, double comp) {
    Optional<Double> given = values.get(Keys.THEORY_COORDINATED_DOF);
    if (given.orElse(0.0) > comp) {
      throw values
          .setting(Keys.THEORY_COORDINATED_DOF)
          .badValue(
              "is more than theory.comp-dof",
              "Lower it: CoMP can do whatever the coordinated mode can.");
    }
    return given.orElseGet(
        () -> Math.min(comp, values.setting(Keys.RADIO_BS_ANTENNAS).number(1, 1e6) / cells));
  }

  private static List<List<Double>> demand(KeyValues values, int cells, int objects) {
    Setting setting = values.setting(Keys.THEORY_DEMAND);
    List<List<Double>> rows = values.get(Keys.THEORY_DEMAND).orElse(List.of());
    if (setting.isSet() && rows.size() != cells) {
      throw setting.bad(
          "has " + rows.size() + " rows for " + cells + " cells",
          "Give one list for each user, or set network.cells.");
    }
    if (rows.stream().anyMatch(row -> row.size() > objects)) {
      throw setting.bad(
          "names more than the library's " + objects + " objects", "Raise library.objects.");
    }
    return rows;
  }
}
