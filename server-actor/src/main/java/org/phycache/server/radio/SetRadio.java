package org.phycache.server.radio;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.settings.Keys;
import org.phycache.server.channel.ChannelState;
import org.phycache.server.config.SetsConfig;
import org.phycache.server.precoder.SetBeams;
import org.phycache.server.precoder.Shannon;

/**
 * The rates and power of serving sets, in whole bits per slot, as {@link ModeRadio} has them for a
 * mode.
 */
final class SetRadio {
  private final ChannelState state;
  private final SetBeams beams;
  private final double hertzSeconds;
  private final IntList[] alone;
  private final IntList[] senders;
  private final boolean[] sends;
  private final IntList sending = new IntArrayList();
  private final double[] shares;

  SetRadio(Scenario scenario, SetsConfig config, ChannelState state) {
    int cells = state.truth().cells();
    this.state = state;
    beams =
        new SetBeams(cells, state.truth().bsAntennas(), config, state.error(), state.isPerfect());
    hertzSeconds = scenario.time().perSlot(scenario.get(Keys.RADIO_BANDWIDTH));
    alone =
        IntStream.range(0, cells + 1)
            .mapToObj(member -> new IntArrayList(member < cells ? new int[] {member} : new int[0]))
            .toArray(IntList[]::new);
    senders = new IntList[cells];
    sends = new boolean[cells];
    shares = new double[cells];
  }

  /** Begins a slot. The list is live. */
  IntList sendingStations(Lineup lineup) {
    Arrays.fill(sends, false);
    sending.clear();
    for (int member = 0; member < senders.length; member++) {
      IntList named = lineup.senders()[member];
      senders[member] =
          lineup.user(member) == Lineup.NOBODY
              ? alone[senders.length]
              : named.isEmpty() ? alone[member] : named;
      for (int place = 0; place < senders[member].size(); place++) {
        int station = senders[member].getInt(place);
        if (!sends[station]) {
          sends[station] = true;
          sending.add(station);
        }
      }
    }
    return sending;
  }

  /** Once the channels from those stations have been drawn. */
  void fill(double[][] gains, Lineup lineup) {
    beams.serve(state.estimate(), state.truth(), senders, gains, lineup.sinrs(), shares);
    lineup.setHasPower();
    for (int member = 0; member < senders.length; member++) {
      lineup.bits()[member] =
          senders[member].isEmpty()
              ? 0
              : (long) (Shannon.bitsPerHz(lineup.sinrs().real()[member]) * hertzSeconds);
      lineup.compPower()[member] = (long) (shares[member] * ServerMessage.Loads.FULL_POWER + 0.5);
    }
  }
}
