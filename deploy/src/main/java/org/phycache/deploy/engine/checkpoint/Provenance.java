package org.phycache.deploy.engine.checkpoint;

import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.Digest;
import org.phycache.common.network.Sizes;
import org.phycache.common.plugin.Plugins;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.ScenarioText;
import org.phycache.common.settings.Settings;
import org.phycache.common.state.Unsaveable;
import org.phycache.common.time.Step;
import org.phycache.deploy.Version;
import org.phycache.deploy.plan.Past;
import org.phycache.deploy.plan.PreparedRun;

/**
 * What a checkpoint's states rest on, apart from faults and changes. A run can start from it only
 * if its own provenance agrees.
 *
 * @param keys a hash of the other settings
 * @param inputs a hash of what planning has read: a trace, tracks, sizes and what policies foresee
 * @param watchful whether the nodes kept the records that recovery needs
 */
public record Provenance(
    String version,
    String plugins,
    RunPlan.Span span,
    int frameSlots,
    int stabilitySlots,
    String keys,
    int inputs,
    boolean watchful,
    boolean logsPackets) {
  /** These count by what planning makes of them. */
  private static final List<String> PLANNED =
      List.of(Keys.WARM_UP.name(), Keys.STABILITY_SPAN.name(), Keys.CONTROL_ACTIONS.name());

  public static Provenance of(PreparedRun run) {
    RunPlan plan = run.opening();
    Settings settings = plan.scenario().settings();
    String keys =
        Past.keys(settings).stream()
            .filter(key -> !PLANNED.contains(key.key()))
            .map(key -> key.key() + "=" + ScenarioText.value(key))
            .sorted()
            .collect(Collectors.joining("\n"));
    int[] script = {0};
    run.script()
        .play(
            new Step(0, Timing.MAX_SLOTS),
            (user, request) -> script[0] = Objects.hash(script[0], user, request));
    int inputs =
        Objects.hash(
            script[0],
            plan.topology().cellByUser(),
            plan.catalog().sizes() instanceof Sizes.Listed sizes ? sizes.all() : 0,
            plan.catalog().titles(),
            plan.links(),
            plan.foresight(),
            plan.tracks());
    return new Provenance(
        Version.NUMBER,
        Plugins.fingerprint(),
        plan.span(),
        plan.scenario().time().frameSlots(),
        plan.stabilitySlots(),
        HexFormat.of().formatHex(Digest.sha256().digest(keys.getBytes(StandardCharsets.UTF_8))),
        inputs,
        plan.isWatchful(),
        plan.logsPackets());
  }

  /** Throws {@link Unsaveable} if a run of this provenance cannot start from a checkpoint. */
  public void check(Checkpoint checkpoint) {
    conflictWith(checkpoint)
        .ifPresent(
            conflict -> {
              throw new Unsaveable(conflict);
            });
  }

  private Optional<String> conflictWith(Checkpoint checkpoint) {
    Provenance saved = checkpoint.provenance();
    if (!version.equals(saved.version)) {
      return Optional.of("it is from phycache " + saved.version);
    }
    if (!plugins.equals(saved.plugins)) {
      return Optional.of("it was made with other plug-ins");
    }
    if (!span.equals(saved.span) && !lengthens(saved.span, checkpoint.slot())) {
      return Optional.of(
          "it was made for a longer run or another warm-up, or ends a part of a frame");
    }
    if (stabilitySlots != saved.stabilitySlots) {
      return Optional.of("its run judged stability over another " + Keys.STABILITY_SPAN);
    }
    if (!keys.equals(saved.keys)) {
      return Optional.of("it was made with other settings");
    }
    if (inputs != saved.inputs) {
      return Optional.of("it was made with another trace, other tracks or other foreseen requests");
    }
    if (logsPackets != saved.logsPackets) {
      return Optional.of("only one of the two runs logs packets");
    }
    return watchful && !saved.watchful
        ? Optional.of("its run had no faults, and so kept no records for recovery")
        : Optional.empty();
  }

  /** Whether this run has been the same as a shorter one up to {@code slot}. */
  private boolean lengthens(RunPlan.Span shorter, int slot) {
    return span.warmUpSlots() == shorter.warmUpSlots()
        && span.requestSlots() >= shorter.requestSlots()
        && slot <= shorter.requestSlots()
        && slot % frameSlots == 0;
  }
}
