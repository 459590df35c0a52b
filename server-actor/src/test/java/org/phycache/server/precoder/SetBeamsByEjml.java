package org.phycache.server.precoder;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.phycache.plugin.radio.Channel;

/** The beams of serving sets, as their equations read. It is the oracle of {@link SetBeams}. */
final class SetBeamsByEjml {
  /** One slot's problem, with two antennas at each station and one at each user. */
  @SuppressWarnings("ArrayRecordComponent") // Slots are never compared.
  record Slot(Channel estimate, Channel truth, IntList[] senders, double[][] gains) {
    static Slot draw(Random random, int cells, int size, double snr, double idle) {
      double[][] gains = new double[cells][cells];
      IntList[] senders = new IntList[cells];
      ZMatrixRMaj estimate = new ZMatrixRMaj(cells, 2 * cells);
      ZMatrixRMaj truth = estimate.copy();
      for (int user = 0; user < cells; user++) {
        int own = user;
        List<Integer> others =
            IntStream.range(0, cells)
                .filter(cell -> cell != own)
                .boxed()
                .collect(Collectors.toList());
        Collections.shuffle(others, random);
        others.add(0, user);
        senders[user] = new IntArrayList(others.subList(0, random.nextDouble() < idle ? 0 : size));
        Arrays.setAll(
            gains[user], cell -> snr * (cell == own ? 1 : 0.05 + random.nextDouble() / 2));
        for (int part = 0; part < 4 * cells; part++) {
          double deviation = Math.sqrt(gains[user][part / 4] / 2);
          truth.data[4 * cells * user + part] = deviation * random.nextGaussian();
          estimate.data[4 * cells * user + part] =
              0.9 * truth.data[4 * cells * user + part] + 0.3 * deviation * random.nextGaussian();
        }
      }
      return new Slot(
          new Channel(estimate, 2, IntList.of()),
          new Channel(truth, 2, IntList.of()),
          senders,
          gains);
    }
  }

  private SetBeamsByEjml() {}

  /** A column for each user. */
  static ZMatrixRMaj beams(Slot slot, boolean matched, double error) {
    int cells = slot.senders().length;
    ZMatrixRMaj beams = new ZMatrixRMaj(2 * cells, cells);
    for (int user = 0; user < cells; user++) {
      IntList senders = slot.senders()[user];
      if (senders.isEmpty()) {
        continue;
      }
      ZMatrixRMaj sum = CommonOps_ZDRM.identity(2 * senders.size());
      for (int other = 0; other < cells; other++) {
        if (!matched && other != user && !slot.senders()[other].isEmpty()) {
          ZMatrixRMaj row = row(slot, other, senders);
          CommonOps_ZDRM.add(sum, Matrices.scaled(Matrices.hTimes(row, row), 1 - error), sum);
          for (int entry = 0; entry < sum.numRows; entry++) {
            sum.setReal(
                entry,
                entry,
                sum.getReal(entry, entry) + error * slot.gains()[other][senders.getInt(entry / 2)]);
          }
        }
      }
      ZMatrixRMaj beam = Matrices.timesH(Matrices.inverse(sum), row(slot, user, senders));
      beam = Matrices.scaled(beam, 1 / Math.sqrt(Matrices.power(beam)));
      for (int place = 0; place < senders.size(); place++) {
        Matrices.setBlock(
            beams, 2 * senders.getInt(place), user, Matrices.block(beam, 2 * place, 0, 2, 1));
      }
    }
    double[] loads = power(beams);
    for (int user = 0; user < cells; user++) {
      double busiest =
          slot.senders()[user].intStream().mapToDouble(cell -> loads[cell]).max().orElse(1);
      Matrices.setBlock(
          beams,
          0,
          user,
          Matrices.scaled(Matrices.block(beams, 0, user, 2 * cells, 1), 1 / Math.sqrt(busiest)));
    }
    return beams;
  }

  static double[] power(ZMatrixRMaj beams) {
    return IntStream.range(0, beams.numCols)
        .mapToDouble(cell -> Matrices.power(Matrices.block(beams, 2 * cell, 0, 2, beams.numCols)))
        .toArray();
  }

  static double[] sinrs(Channel channel, ZMatrixRMaj beams, double[][] gains, double doubt) {
    ZMatrixRMaj heard = Matrices.times(channel.gains(), beams);
    double[] sinrs = new double[beams.numCols];
    for (int user = 0; user < sinrs.length; user++) {
      double noise = 1;
      for (int beam = 0; beam < sinrs.length; beam++) {
        double power = (1 - doubt) * Matrices.power(Matrices.block(heard, user, beam, 1, 1));
        for (int cell = 0; doubt > 0 && cell < sinrs.length; cell++) {
          power +=
              doubt
                  * gains[user][cell]
                  * Matrices.power(Matrices.block(beams, 2 * cell, beam, 2, 1));
        }
        sinrs[user] += beam == user ? power : 0;
        noise += beam == user ? 0 : power;
      }
      sinrs[user] /= noise;
    }
    return sinrs;
  }

  private static ZMatrixRMaj row(Slot slot, int user, IntList senders) {
    ZMatrixRMaj row = new ZMatrixRMaj(1, 2 * senders.size());
    for (int place = 0; place < senders.size(); place++) {
      Matrices.setBlock(
          row,
          0,
          2 * place,
          Matrices.block(slot.estimate().gains(), user, 2 * senders.getInt(place), 1, 2));
    }
    return row;
  }
}
