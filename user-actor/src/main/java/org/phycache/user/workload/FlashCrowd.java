package org.phycache.user.workload;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.phycache.common.config.Scenario;
import org.phycache.common.random.RandomStream;
import org.phycache.model.Request;
import org.phycache.plugin.workload.Workload;

/** On top of its usual requests, a user asks for a few new objects for a while. */
record FlashCrowd(Paced usual, Workload extra) implements Paced {
  /** The keys under {@code workload.flash-crowd}. */
  record Keys(int from, int until, double bitsPerSecond, int objects) {
    static Keys read(Scenario scenario) {
      int from = scenario.time().slots(scenario.get("workload.flash-crowd.at"));
      return new Keys(
          from,
          from + scenario.time().positiveSlots(scenario.get("workload.flash-crowd.for")),
          WorkloadConfig.rate(scenario.get("workload.flash-crowd.rate")),
          scenario.get("workload.flash-crowd.objects").integer(1, 1_000_000));
    }
  }

  static FlashCrowd of(Workloads all, int user) {
    Keys keys = Keys.read(all.scenario());
    int first = all.scenario().library().objects();
    return new FlashCrowd(
        all.zipf(user),
        new Poisson(
            RandomStream.POPULARITY.open(all.scenario().seed(), user),
            all.requestsPerSlot(keys.bitsPerSecond()),
            (slot, random) -> first + random.nextInt(keys.objects()),
            keys.from(),
            Math.min(keys.until(), all.plan().requestSlots())));
  }

  @Override
  public List<Request> requests(int from, int until) {
    return Stream.concat(usual.requests(from, until).stream(), extra.requests(from, until).stream())
        .sorted(Comparator.comparingInt(Request::slot))
        .toList();
  }

  @Override
  public int quietUntil() {
    return Math.min(usual.quietUntil(), extra.quietUntil());
  }

  @Override
  public void setRate(int slot, double requestsPerSlot) {
    usual.setRate(slot, requestsPerSlot);
  }
}
