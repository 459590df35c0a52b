package org.phycache.deploy.study.theory;

import static org.phycache.deploy.study.theory.Overrides.PLACE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.phycache.common.config.NetworkConfig;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.settings.Choices.Modes;
import org.phycache.common.settings.Keys;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.results.folder.Text;
import org.phycache.server.channel.LargeScale;
import org.phycache.server.radio.FadingRates;
import org.phycache.theory.CapacityRegion;
import org.phycache.theory.ChannelStates;
import org.phycache.theory.DriftBounds;
import org.phycache.user.workload.Workloads;
import org.phycache.user.workload.Zipf;

/** A scenario under the offline placement, as the capacity program sees it: objects and slots. */
final class FixedPlacement {

  private static final int MAX_RATES = 8_000_000;

  private final Scenario scenario;
  private final Workloads workloads;
  private final Set<Integer> cached;
  private final ChannelStates states;

  FixedPlacement(Scenario scenario) {
    int samples = scenario.get(Keys.THEORY_SAMPLES);
    checkCovered(scenario, samples);
    this.scenario = scenario;
    // A plan ranks the objects only for a policy that needs the ranking.
    RunPlan plan =
        Planner.prepare(scenario.with(Keys.CONTROL_PLACEMENT.set("offline", PLACE))).plan();
    workloads = new Workloads(plan);
    cached = Set.copyOf(plan.mostDemanded());
    ServerMessage.Rates rates = new FadingRates(plan).rates(0, samples);
    boolean dual = scenario.get(Keys.CONTROL_MODES) == Modes.DUAL;
    states =
        new ChannelStates(
            scenario.cells(),
            rates.comp().longStream().mapToDouble(bits -> dual ? objects(bits) : 0).toArray(),
            rates.coordinated().longStream().mapToDouble(this::objects).toArray());
  }

  private static void checkCovered(Scenario scenario, int samples) {
    Keys.all().forEach(key -> key.checkCoveredByTheory(scenario.values()));
    Settings settings = scenario.settings();
    if (!LargeScale.isPlain(scenario)) {
      throw settings
          .blame(Keys.RADIO_PATH_LOSS, Keys.RADIO_ANTENNA)
          .badValue(
              "is not covered by the theory", "Use paper, or log-distance without shadowing.");
    }
    int users = scenario.network().positions().users().size();
    if (users != 0 && users != scenario.cells()) {
      throw settings
          .get(Keys.NETWORK_USERS)
          .bad("does not give each cell one user, as the theory needs", "List one for each.");
    }
    if (scenario.cells() > CapacityRegion.MAX_USERS) {
      throw settings
          .get(NetworkConfig.cellsKey(settings))
          .bad(
              "is too large for the capacity program",
              "Give at most " + CapacityRegion.MAX_USERS + " cells.");
    }
    if (samples * scenario.cells() > MAX_RATES) {
      throw settings
          .get(Keys.THEORY_SAMPLES)
          .badValue(
              "is too large for this network",
              "Give at most " + MAX_RATES / scenario.cells() + ".");
    }
  }

  ChannelStates states() {
    return states;
  }

  DriftBounds.Cell cell() {
    return new DriftBounds.Cell(
        Workloads.meanBitsPerSecond(workloads.scenario()) / 1e6 / mbps(1),
        objects(scenario.backhaul().bitsPerSlot(0)),
        objects(scenario.cache().readBitsPerSlot()),
        cached.size());
  }

  double mbps(double objectsPerSlot) {
    return objectsPerSlot
        * (double) scenario.library().objectBits()
        / scenario.time().seconds(1)
        / 1e6;
  }

  /** The largest rate that every user can ask for. */
  CapacityRegion.Limit capacity() {
    CapacityRegion.Limit limit = region().limit(demand(1));
    checkReadRate(limit.scale(), 0);
    return limit;
  }

  /** What can be added to the scenario's load at every VIP queue that is ever used. */
  double slack() {
    long missed =
        Arrays.stream(workloads.preferences().totalDemand()).filter(p -> p > 0).count()
            - cached.size();
    double slack =
        region().limit(demand(cell().arrivals()), loads(rank -> 1, (double) missed)).scale();
    checkReadRate(cell().arrivals(), Math.max(0, slack));
    return slack;
  }

  List<CapacityRegion.Load> demand(double rate) {
    Zipf zipf = workloads.preferences().ranks(0);
    return loads(rank -> rate * zipf.probability(rank), 0);
  }

  private List<CapacityRegion.Load> loads(IntToDoubleFunction rateOfRank, double reserved) {
    List<CapacityRegion.Load> loads = new ArrayList<>();
    for (int user = 0; user < scenario.cells(); user++) {
      int[] objects = workloads.preferences().objects(user);
      double[] sums = new double[2];
      for (int rank = 0; rank < objects.length; rank++) {
        sums[cached.contains(objects[rank]) ? 0 : 1] += rateOfRank.applyAsDouble(rank);
      }
      loads.add(new CapacityRegion.Load(sums[0], sums[1], reserved));
    }
    return loads;
  }

  private CapacityRegion region() {
    return new CapacityRegion(states, cell().backhaul());
  }

  private double objects(long bits) {
    return (double) bits / (double) scenario.library().objectBits();
  }

  /** The program has no read limit, which is exact if r covers all requests for any one object. */
  private void checkReadRate(double rate, double slack) {
    double busiest = Arrays.stream(workloads.preferences().totalDemand()).max().orElseThrow();
    double needed = rate * busiest + (scenario.cells() + 1) * slack;
    if (!cached.isEmpty() && needed > cell().readRate()) {
      throw scenario
          .setting(Keys.CACHE_READ_RATE)
          .badValue(
              "may limit the network, which the capacity program does not cover",
              Text.format("Give at least %.0f Mbps.", Math.ceil(mbps(needed))));
    }
  }
}
