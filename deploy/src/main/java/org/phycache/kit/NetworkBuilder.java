package org.phycache.kit;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.phycache.common.config.Foresight;
import org.phycache.common.config.FormatUpgrade;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.settings.Choices.SizeModel;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.input.ScenarioReader;
import org.phycache.deploy.plan.Defaults;
import org.phycache.deploy.plan.PlanChecks;
import org.phycache.deploy.plan.Planner;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;
import org.phycache.model.Mode;
import org.phycache.server.channel.Serve;
import org.phycache.server.config.NrConfig;
import org.phycache.server.hub.HubCache;
import org.phycache.server.radio.Lineup;
import org.phycache.server.radio.Radio;

/**
 * Describes a {@link TestNetwork}. It starts from the default scenario, with no requests but those
 * that the test makes, or video players under {@code workload.model = video}.
 */
public final class NetworkBuilder {
  private final ActorTestKit testKit;
  private final List<String> faults = new ArrayList<>();
  private final List<Integer> preloaded = new ArrayList<>();
  private final Taps taps = new Taps();
  private Settings settings = Settings.defaults().withText("workload.rate = 0 bps", "kit");
  private Function<RunPlan, Radio> radio = Radio::of;
  private boolean scripted;

  NetworkBuilder(ActorTestKit testKit) {
    this.testKit = testKit;
  }

  /** Sets the number of cells. With a scripted radio, any number up to 128 will do. */
  public NetworkBuilder cells(int cells) {
    return set("network.cells = " + cells);
  }

  /** Changes any keys of the scenario, given as HOCON. */
  public NetworkBuilder set(String hocon) {
    settings = settings.withText(hocon, "set()", ScenarioReader::text);
    return this;
  }

  /**
   * Adds a fault, given as its keys: {@code "kind = bs-crash, cells = [1], at = 1 s, for = 2 s"}.
   */
  public NetworkBuilder fault(String keys) {
    faults.add("{" + keys + "}");
    return set("faults = " + faults);
  }

  /** Puts these objects, and only these, in every cache from the start. */
  public NetworkBuilder preload(int... objects) {
    IntStream.of(objects).filter(object -> !preloaded.contains(object)).forEach(preloaded::add);
    return set("control.placement = offline, cache.size = " + preloaded.size());
  }

  /**
   * Gives the radio fixed rates per user, in Mbps. A mode with a rate of 0 is never used. Under
   * serving sets, the first is the rate with helpers, whose candidates are the lowest cells.
   */
  public NetworkBuilder rates(double compMbps, double coordinatedMbps) {
    return rates(RadioScript.constant(compMbps), RadioScript.constant(coordinatedMbps));
  }

  /** Scripts the radio's rates, slot by slot. */
  public NetworkBuilder rates(RadioScript comp, RadioScript coordinated) {
    scripted = true;
    radio =
        plan ->
            Serve.of(plan) == Serve.ALL
                ? Radio.given(
                    plan,
                    () ->
                        (from, until) ->
                            new ServerMessage.Rates(
                                from,
                                until,
                                bits(plan, comp, from, until),
                                bits(plan, coordinated, from, until)))
                : new Radio(
                    (cluster, workers) ->
                        (slot, lineup) -> fill(plan, comp, coordinated, slot, lineup),
                    Optional.empty());
    return this;
  }

  /**
   * Puts a probe in the place of a node. It gets the node's packets, and nobody answers them. The
   * kit keeps the node's clock going, so the rest of the network runs on.
   */
  public NetworkBuilder replace(Place place, TestProbe<Packet> probe) {
    taps.replace(place.node(), probe.ref());
    return this;
  }

  /** Starts the actors, before slot 0. A bad scenario throws {@link IllegalArgumentException}. */
  public TestNetwork start() {
    try {
      Scenario scenario =
          Defaults.resolved(ScenarioReader.scenario(withItsNeeds()), Defaults.Use.DRIVEN);
      scenario
          .settings()
          .find(Keys.WORKLOAD_TRACE_FILE)
          .filter(
              trace ->
                  scenario.network().usersPerCell().isEmpty()
                      || scenario.library().sizes() == SizeModel.TRACE)
          .ifPresent(
              trace -> {
                throw trace.bad(
                    "is not read by the scenario kit",
                    "Give numbers of users and sizes of another kind.");
              });
      scenario
          .settings()
          .find(Keys.CONTROL_ACTIONS)
          .ifPresent(
              file -> {
                throw file.bad("is not read by the scenario kit", "Use request() and place().");
              });
      RunPlan plan = Planner.endless(scenario).with(Foresight.of(List.copyOf(preloaded)));
      HubCache.check(scenario);
      scenario.placings().forEach(TestNetwork::checkNeedsNoForesight);
      PlanChecks.network(plan);
      if (scripted && NrConfig.of(scenario).isPresent()) {
        throw scenario
            .setting(Keys.RADIO_LINK)
            .badValue(
                "needs a channel, and a script gives the radio's rates", "Leave one of them out.");
      }
      scenario.changes().stream()
          .filter(change -> scripted)
          .forEach(change -> TestNetwork.checkScriptAllows(change.find(Keys.RADIO_POWER)));
      if (preloaded.stream().mapToLong(plan.catalog()::bits).sum()
              > plan.scenario().cache().largestBits()
          && !plan.catalog().isUniform()) {
        throw scenario
            .setting(Keys.CACHE_SIZE)
            .bad("is too small for the preloaded objects", "Set it after preload().");
      }
      return new TestNetwork(testKit, plan, radio, scripted, taps);
    } catch (BadInput refusal) {
      throw new IllegalArgumentException(refusal.getMessage(), refusal);
    }
  }

  /** The kit's buffers and scripts are those of the two modes, and a script has no channel. */
  private Settings withItsNeeds() {
    Settings own =
        orElse(FormatUpgrade.of(settings).withValue("time.pace", "unlimited", "kit"), "scheme=vip");
    own =
        ScenarioReader.scenario(own).get(Keys.SCHEME).isPolicy()
            ? orElse(own, "control.modes=dual")
            : own;
    return scripted
        ? orElse(own, "radio.link=shannon", "radio.serve=auto", "control.price=5")
        : own;
  }

  private static Settings orElse(Settings given, String... assignments) {
    return Defaults.withOpen(given, List.of(assignments), "kit");
  }

  private static LongList bits(RunPlan plan, RadioScript script, int from, int until) {
    LongList bits = new LongArrayList();
    for (int slot = from; slot < until; slot++) {
      for (int cell = 0; cell < plan.topology().cells(); cell++) {
        bits.add(bits(plan, script.mbps(slot, plan.topology().usersOf(cell).getInt(0)), slot));
      }
    }
    return bits;
  }

  private static void fill(
      RunPlan plan, RadioScript comp, RadioScript coordinated, int slot, Lineup lineup) {
    Arrays.setAll(
        lineup.bits(),
        member ->
            lineup.user(member) == Lineup.NOBODY
                ? 0
                : bits(
                    plan,
                    (lineup.modeOf(member) == Mode.COMP ? comp : coordinated)
                        .mbps(slot, lineup.user(member)),
                    slot));
  }

  private static long bits(RunPlan plan, double mbps, int slot) {
    if (!(mbps >= 0 && mbps <= 1e7)) {
      throw new RunFailed(
          "The radio script gives " + mbps + " Mbps in slot " + slot + ". Give 0 to 10 Tbps.");
    }
    return (long) plan.scenario().time().perSlot(mbps * 1e6);
  }
}
