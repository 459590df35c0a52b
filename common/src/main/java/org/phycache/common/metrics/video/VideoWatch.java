package org.phycache.common.metrics.video;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.metrics.Collector;
import org.phycache.common.metrics.Tally;
import org.phycache.common.network.Sizes;
import org.phycache.common.protocol.StepSums;
import org.phycache.common.video.Playback;
import org.phycache.common.video.Viewing;
import org.phycache.model.Observation;

/**
 * Follows every player's session from what it reports, so that one which rests or plays need say
 * nothing.
 */
public final class VideoWatch implements Collector {

  private static final int FOLLOWED_USERS = 3;
  private static final int MOST_ARRIVALS = 2000;

  private final RunPlan plan;
  private final Sizes.Titles titles;
  private final Timing time;
  private final SortedMap<Integer, SessionTally> present = new TreeMap<>();

  /** The users whose latest request was a hit at their station. */
  private final BitSet hits = new BitSet();

  private final List<SessionRow> ended = new ArrayList<>();
  private final VideoTotals totals = new VideoTotals();
  private final long[] playedByRung;

  /** The first users to start a session, with how many segments each has got. */
  private final Int2IntOpenHashMap followed = new Int2IntOpenHashMap();

  private final List<Audience.Arrival> course = new ArrayList<>();
  private int slot;

  public VideoWatch(RunPlan plan) {
    this.plan = plan;
    titles = plan.catalog().titles().orElseThrow();
    time = plan.scenario().time();
    playedByRung = new long[titles.movie().rungs()];
  }

  @Override
  public void onStep(StepSums step, Tally sums) {
    slot = step.step().until();
    for (StepSums.Viewer viewer : step.viewers()) {
      if (viewer.asked()) {
        hits.set(viewer.user(), viewer.hit());
      }
      viewer.events().forEach(event -> add(viewer, event));
    }
  }

  @Override
  public void report(Sink figures) {
    VideoTotals all = new VideoTotals();
    all.add(totals);
    underWay().forEach(all::add);
    all.report(figures, time, titles.movie());
  }

  /** The users that are in a session now, by rising id. */
  public List<Observation.Viewer> viewers() {
    return present.values().stream()
        .map(session -> session.viewer(slot, time))
        .filter(Objects::nonNull)
        .toList();
  }

  /** {@code cached} has the objects of all stations. */
  public Audience audience(IntStream cached) {
    long[] played = playedByRung.clone();
    present.values().forEach(session -> session.countRungs(slot, played));
    long[] bits = new long[played.length];
    cached
        .filter(object -> object < titles.objects())
        .forEach(object -> bits[titles.rungOf(object)] += titles.bits(object));
    return new Audience(
        Stream.concat(ended.stream(), underWay())
            .sorted(Comparator.comparingInt(SessionRow::from).thenComparingInt(SessionRow::user))
            .toList(),
        LongList.of(played),
        LongList.of(bits),
        course.stream().sorted(Comparator.comparingInt(Audience.Arrival::user)).toList());
  }

  private Stream<SessionRow> underWay() {
    return present.values().stream().flatMap(session -> session.row(slot).stream());
  }

  private void add(StepSums.Viewer report, Viewing event) {
    int user = report.user();
    SessionTally session = present.get(user);
    if (event instanceof Viewing.Start start) {
      if (session != null) {
        session.countRungs(start.slot(), playedByRung);
        session
            .row(start.slot())
            .ifPresent(
                row -> {
                  ended.add(row);
                  totals.add(row);
                });
      }
      present.put(
          user,
          new SessionTally(user, report.cell(), start, titles.movie(), plan.warmUpSlots(), time));
      if (followed.size() < FOLLOWED_USERS) {
        followed.putIfAbsent(user, 0);
      }
    } else if (event instanceof Viewing.Segment segment) {
      Playback playback = requireNonNull(session).playback();
      int before = playback.bufferSlots(segment.slot());
      session.add(segment, hits.get(user));
      if (followed.containsKey(user) && followed.addTo(user, 1) < MOST_ARRIVALS) {
        course.add(
            new Audience.Arrival(
                segment.slot(),
                user,
                playback.start().title(),
                playback.arrived() - 1,
                segment.rung(),
                hits.get(user),
                before,
                playback.bufferSlots(segment.slot())));
      }
    }
  }
}
