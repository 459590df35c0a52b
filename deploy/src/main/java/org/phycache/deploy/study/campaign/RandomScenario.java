package org.phycache.deploy.study.campaign;

import static org.phycache.deploy.results.folder.Text.format;

import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.config.FaultKind;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Names;
import org.phycache.server.config.Scheme;

/** Draws a small scenario, with faults that are all over when its requests stop. */
final class RandomScenario {
  static final int REQUEST_SECONDS = 10;

  private final UniformRandomProvider random;
  private final int cells;
  private final int usersPerCell;
  private final int clusterSize;

  private RandomScenario(long seed) {
    random = RandomStream.CAMPAIGN.open(seed, 0);
    cells = pick(1, 3, 3, 7, 9);
    usersPerCell = pick(1, 1, 2, 4);
    clusterSize = cells == 9 ? 3 : pick(cells, cells, 1);
  }

  /** As HOCON. */
  static String draw(long seed) {
    return new RandomScenario(seed).text(seed);
  }

  private String text(long seed) {
    int stepSlots = pick(1, 2, 5);
    StringBuilder text = new StringBuilder();
    text.append(format("seed = %d\nduration = %d s\nwarm-up = 0 s\n", seed, REQUEST_SECONDS));
    text.append(
        format("scheme = %s\nnetwork.cells = %d\n", Names.of(pick(Scheme.values())), cells));
    text.append(
        format("network { users-per-cell = %d, cluster-size = %d }\n", usersPerCell, clusterSize));
    text.append(
        format(
            "radio { scheduler = %s, interference = %s }\n",
            pick("max-weight", "round-robin", "proportional-fair"),
            pick("load", "load", "full", "none")));
    text.append(
        format(
            "network { mobility { model = %s, speed = %d km/h }, handover { margin = %d dB,"
                + " time-to-trigger = %d ms } }\n",
            pick("none", "none", "straight", "random-waypoint"),
            pick(100, 500),
            pick(0, 3),
            pick(0, 200)));
    text.append(
        pick(
            "",
            "",
            "",
            "radio { path-loss = umi, fading = jakes, csi.age = 20 us }\n",
            "radio.csi.error = 0.05\n"));
    text.append(
        format(
            "library.sizes = %s\n%s",
            pick("equal", "equal", "lognormal", "pareto"),
            pick("", "", "", "", "control.mapping = direct\n")));
    text.append(
        format(
            "time { slot = 20 ms, frame = %d slots, step = %d slots }\n",
            stepSlots * pick(1, 2, 5), stepSlots));
    text.append(
        format(
            "library { objects = 30, object-size = %d kB, chunk-size = 20 kB, payloads = %b }\n",
            pick(20, 60, 200), random.nextInt(10) == 0));
    text.append(
        format(
            "cache.size = %d\ncontrol { price = 0, charge-placement = %b }\n",
            pick(0, 2, 5, 40), random.nextInt(4) > 0));
    text.append(
        format(
            "workload { rate = %d kbps, subset = 10, skew = %d }\n",
            pick(1000, 2000, 6000) / usersPerCell, pick(0, 1)));
    text.append(
        format(
            "backhaul { rate = %d Mbps, latency = %d ms, collapse = %s }\n",
            pick(4, 10, 50), pick(0, 0, 30, 300), pick("false", "true", "pit")));
    text.append(
        format(
            "recovery { retries = %d, max-timeout = %d s }\nfaults = [\n",
            pick(0, 2, 16, 16), pick(1, 8)));
    for (int faults = 1 + random.nextInt(5); faults > 0; faults--) {
      text.append("  { ").append(fault(pick(FaultKind.values()))).append(" }\n");
    }
    return text.append("]\n").toString();
  }

  private String fault(FaultKind kind) {
    int millis = 1000 * REQUEST_SECONDS;
    int at = random.nextInt(8) == 0 ? 0 : random.nextInt(millis - 1);
    String window =
        format(
            "kind = %s, at = %d ms, for = %d ms",
            Names.of(kind), at, 1 + random.nextInt(millis - at - 1));
    boolean allCells = kind == FaultKind.SERVER_CRASH || random.nextInt(3) == 0;
    String where =
        allCells ? "" : format(", cells = [%d, %d]", random.nextInt(cells), random.nextInt(cells));
    if (kind == FaultKind.SERVER_CRASH && random.nextBoolean()) {
      where = ", clusters = " + random.nextInt(cells / clusterSize);
    } else if (Set.of(FaultKind.USER_CRASH, FaultKind.RADIO_LOSS, FaultKind.UPLINK_LOSS)
            .contains(kind)
        && random.nextBoolean()) {
      where = ", users = " + random.nextInt(cells * usersPerCell);
    }
    return window
        + where
        + switch (kind) {
          case BACKHAUL_LATENCY, UPLINK_LATENCY ->
              format(", latency = %d ms, jitter = %d ms", pick(0, 40, 700, 3000), pick(0, 50, 900));
          case BACKHAUL_LOSS, UPLINK_LOSS, RADIO_LOSS, DUPLICATE, CORRUPT ->
              ", probability = " + pick("0.05", "0.4", "1");
          case BACKHAUL_RATE -> format(", rate = %d kbps", pick(0, 500, 3000));
          case BS_CRASH -> ", cache = " + pick("lost", "kept");
          case BACKHAUL_OUTAGE, PARTITION, SERVER_CRASH, USER_CRASH -> "";
        };
  }

  @SafeVarargs
  private <T> T pick(T... options) {
    return options[random.nextInt(options.length)];
  }
}
