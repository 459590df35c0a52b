package org.phycache.deploy.study.theory;

import org.phycache.common.settings.Names;
import org.phycache.theory.DofNetwork;
import org.phycache.theory.DofRegion;
import org.phycache.theory.MaxDof;

/** What {@code theory dof} prints. */
public final class DofAnswer {
  private DofAnswer() {}

  public static Answer of(TheoryConfig config) {
    DofNetwork network = network(config);
    double miss = missShare(config);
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
    if (!config.demand().isEmpty()) {
      DofRegion.Boundary edge =
          new DofRegion(network).boundary(config.demand(), config.cacheSize());
      answer
          .flag("demand_inside", "demand is inside the region", edge.inside())
          .number("demand_scale", "largest factor on the demand", edge.scale());
    }
    return answer;
  }

  static DofNetwork network(TheoryConfig config) {
    return new DofNetwork(
        config.cells(),
        config.compDof(),
        config.coordinatedDof(),
        config.backhaulDof(),
        config.readDof());
  }

  static double missShare(TheoryConfig config) {
    return MaxDof.zipfMissShare(config.objects(), config.cacheSize(), config.skew());
  }

  static double dof(DofNetwork network, double missShare) {
    return network.readsFastEnough()
        ? MaxDof.of(network, missShare).dof()
        : new DofRegion(network).boundary(missShare).scale();
  }
}
