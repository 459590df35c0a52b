package org.phycache.user.workload;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.phycache.common.config.Scenario;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Keys;
import org.phycache.user.workload.Poisson.Popularity;

/**
 * The shot noise model of Traverso et al. (2013), with rectangular shots. Objects are born as a
 * Poisson process and live for one lifetime, with the weight of a random Zipf rank. Unlike in that
 * paper, the total rate is held, so that only popularity moves and the load does not.
 */
final class ShotNoise implements Popularity {
  private record Shot(int object, double birthSlot, double weightBefore, double weightAfter) {}

  /**
   * A shot and its place in the list, with half as much again for the dead that are still in it.
   */
  static final int BYTES_PER_OBJECT = 66;

  /** For all users together: more would take minutes, or fill the heap. */
  private static final double MAX_BIRTHS = 2e9;

  private static final double MAX_ALIVE = 2e7;

  private final int subset;
  private final int users;
  private final UniformRandomProvider births;
  private final int taste;
  private final int lifetimeSlots;
  private final double skew;
  private final List<Shot> shots = new ArrayList<>();
  private int oldestAlive;
  private double nextBirth;
  private long born;

  ShotNoise(Workloads all, int user) {
    Scenario scenario = all.scenario();
    subset = all.scenario().get(Keys.WORKLOAD_SUBSET);
    users = all.plan().topology().users();
    taste = all.preferences().taste(user);
    births = RandomStream.POPULARITY.open(scenario.seed(), taste);
    lifetimeSlots = scenario.get(Keys.WORKLOAD_SHOT_NOISE_LIFETIME);
    skew = all.preferences().skew(user);
    double alive = (double) subset * users;
    if (alive > MAX_ALIVE
        || alive * scenario.length().slots().orElse(0) / lifetimeSlots > MAX_BIRTHS) {
      throw scenario
          .settings()
          .blame(Keys.WORKLOAD_SUBSET, Keys.WORKLOAD_SHOT_NOISE_LIFETIME)
          .bad(
              "makes shot noise keep over 20,000,000 objects alive, or bear over 2,000,000,000",
              "Lower workload.subset, or raise workload.shot-noise.lifetime.");
    }
    // Born a lifetime before the run, so that it starts in the steady state.
    nextBirth = -lifetimeSlots;
  }

  @Override
  public int draw(int slot, UniformRandomProvider random) {
    while (nextBirth <= slot) {
      bear();
    }
    // The youngest object lives on if no other does, so that every request has one.
    while (oldestAlive < shots.size() - 1
        && shots.get(oldestAlive).birthSlot() + lifetimeSlots <= slot) {
      oldestAlive++;
    }
    if (oldestAlive > shots.size() / 2) {
      forgetTheDead();
    }
    double first = shots.get(oldestAlive).weightBefore();
    double target =
        first + random.nextDouble() * (shots.get(shots.size() - 1).weightAfter() - first);
    int low = oldestAlive;
    int high = shots.size() - 1;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (shots.get(middle).weightAfter() <= target) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return shots.get(low).object();
  }

  private void bear() {

    double before = shots.isEmpty() ? 0 : shots.get(shots.size() - 1).weightAfter();
    double weight = StrictMath.pow(1 + births.nextInt(subset), -skew);
    shots.add(
        new Shot(
            (int) ((born++ * users + taste) % Integer.MAX_VALUE),
            nextBirth,
            before,
            before + weight));
    nextBirth -= StrictMath.log1p(-births.nextDouble()) * lifetimeSlots / subset;
  }

  private void forgetTheDead() {
    double dead = shots.get(oldestAlive).weightBefore();
    shots.subList(0, oldestAlive).clear();
    shots.replaceAll(
        shot ->
            new Shot(
                shot.object(),
                shot.birthSlot(),
                shot.weightBefore() - dead,
                shot.weightAfter() - dead));
    oldestAlive = 0;
  }
}
