package org.phycache.deploy.study.campaign;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.ChunkCounts;
import org.phycache.common.metrics.Summary;
import org.phycache.deploy.engine.host.Emulator;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.measure.RunResult;
import org.phycache.error.RunFailed;

/** Draws a scenario from each seed, and checks it at two step sizes. */
public final class Campaign {
  /** What one seed showed. {@code violation} is null if every invariant held. */
  public record Verdict(
      long seed, String scenario, @Nullable String violation, ChunkCounts chunks) {}

  private final Emulator emulator;
  private final NodeFactory.Wiretap sabotage;

  public Campaign(Emulator emulator) {
    this(emulator, NodeFactory.Wiretap.NONE);
  }

  /** With a bug planted between the nodes, to show that the checks can fail. */
  Campaign(Emulator emulator, NodeFactory.Wiretap sabotage) {
    this.emulator = emulator;
    this.sabotage = sabotage;
  }

  public Verdict check(long seed) {
    RandomScenario drawn = new RandomScenario(seed);
    String scenario = drawn.network();
    try {
      Scout.Moments moments = Scout.explore(emulator, Scenario.parse(scenario));
      scenario += drawn.faults(moments) + drawn.changes(moments);
      RunResult whole =
          Trial.run(emulator, Scenario.parse(scenario + "time.step = frame"), sabotage);
      RunResult stepped = Trial.run(emulator, Scenario.parse(scenario), sabotage);
      Summary byFrame = whole.summary();
      Summary asDrawn = stepped.summary();
      boolean same =
          stepped.audience().equals(whole.audience())
              && asDrawn.digest().equals(byFrame.digest())
              && asDrawn.chunks().equals(byFrame.chunks())
              && Objects.equals(asDrawn.bottleneck(), byFrame.bottleneck())
              && asDrawn.users().equals(byFrame.users());
      return new Verdict(
          seed, scenario, same ? null : "The result depends on the step size.", asDrawn.chunks());
    } catch (RunFailed violation) {
      return new Verdict(seed, scenario, violation.getMessage(), new ChunkCounts(0, 0, 0, 0, 0));
    }
  }
}
