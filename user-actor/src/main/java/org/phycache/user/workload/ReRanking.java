package org.phycache.user.workload;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.ArraySampler;
import org.phycache.common.random.RandomStream;
import org.phycache.common.settings.Keys;
import org.phycache.user.workload.Poisson.Popularity;

/**
 * Zipf's law over a user's objects, whose ranks are shuffled anew in every period but the first.
 */
final class ReRanking implements Popularity {
  private final long seed;
  private final int periodSlots;
  private final int taste;
  private final int[] firstRanking;
  private final Zipf ranks;
  private int[] ranking;
  private int period;

  ReRanking(Workloads all, int user) {
    seed = all.scenario().seed();
    periodSlots = all.scenario().get(Keys.WORKLOAD_RE_RANKING_PERIOD);
    taste = all.preferences().taste(user);
    firstRanking = all.preferences().objects(user);
    ranking = firstRanking;
    ranks = all.preferences().ranks(user);
  }

  @Override
  public int draw(int slot, UniformRandomProvider random) {
    int now = slot / periodSlots;
    if (now != period) {
      period = now;
      ranking =
          ArraySampler.shuffle(
              RandomStream.POPULARITY.open(seed, (long) now << Integer.SIZE | taste),
              firstRanking.clone());
    }
    return ranking[ranks.sample(random)];
  }
}
