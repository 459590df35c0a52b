package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import org.ejml.data.ZMatrixRMaj;
import org.phycache.plugin.radio.Channel;

/**
 * Zero-forcing within the group of the largest weighted sum rate. It tries every user alone and
 * every pair, and then adds the best user while that helps.
 */
final class CoordinatedMaxWeight implements Beamformer {
  private record Choice(IntList group, double weightedSum) {}

  private final GroupZeroForcing nulling = new GroupZeroForcing();

  @Override
  public void rates(Channel channel, double[] weights, double[] bitsPerHz) {
    nulling.rates(channel, choose(channel, weights), bitsPerHz);
  }

  @Override
  public ZMatrixRMaj beams(Channel channel, double[] weights) {
    return nulling.beams(channel, choose(channel, weights));
  }

  @Override
  public boolean usesWeights() {
    return true;
  }

  private IntList choose(Channel channel, double[] weights) {
    IntList users = Channels.weighted(weights);
    // The random group is as large as a station can keep apart.
    int largest = channel.group().size();
    Choice best = extend(channel, weights, IntList.of(), users, new Choice(IntList.of(), 0));
    for (int first = 0; largest >= 2 && first < users.size(); first++) {
      best =
          extend(
              channel,
              weights,
              users.subList(first, first + 1),
              users.subList(first + 1, users.size()),
              best);
    }
    for (int size = 2; size < largest && best.group().size() == size; size++) {
      best = extend(channel, weights, best.group(), users, best);
    }
    return best.group();
  }

  /** The better of {@code best} and of {@code base} with any one of the candidates. */
  private Choice extend(
      Channel channel, double[] weights, IntList base, IntList candidates, Choice best) {
    Choice leader = best;
    for (int place = 0; place < candidates.size(); place++) {
      if (base.contains(candidates.getInt(place))) {
        continue;
      }
      IntList group = new IntArrayList(base);
      group.add(candidates.getInt(place));
      double sum = 0;
      for (int member = 0; member < group.size(); member++) {
        sum +=
            weights[group.getInt(member)] * nulling.bitsPerHz(channel, group, group.getInt(member));
      }
      leader = sum > leader.weightedSum() ? new Choice(group, sum) : leader;
    }
    return leader;
  }
}
