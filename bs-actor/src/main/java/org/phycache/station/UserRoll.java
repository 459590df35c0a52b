package org.phycache.station;

import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import org.phycache.common.network.Handover;
import org.phycache.common.packet.Interest;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;
import org.phycache.model.Request;

/**
 * Ticks a cell's users, and gathers their IPs. A user says when it will next speak, and is left
 * alone until then. This is part of the emulator's clock, so it outlives a crash.
 */
final class UserRoll {
  /** One step's IPs in order of time, then of users, and the users that were ticked. */
  record Heard(Step step, List<Integer> users, List<Interest> interests) {}

  private final int cell;
  private final Post post;
  private final Int2IntMap nextSlots = new Int2IntOpenHashMap();

  /** Each user's next slot and id in one number, earliest first. */
  private final NavigableSet<Long> alarms = new TreeSet<>();

  private final Deque<StationMessage.Tick> ticks = new ArrayDeque<>();
  private final SortedMap<Integer, List<Interest>> answers = new TreeMap<>();
  private final Deque<Heard> heard = new ArrayDeque<>();
  private int unanswered;

  UserRoll(int cell, List<Integer> users, Post post) {
    this.cell = cell;
    this.post = post;
    users.forEach(user -> setAlarm(user, 0));
  }

  boolean serves(int user) {
    return nextSlots.containsKey(user);
  }

  /** The steps whose users have all spoken, oldest first. The caller takes them out. */
  Deque<Heard> heard() {
    return heard;
  }

  /** Steps do not overlap where users move, so a handover can act at once. */
  void add(StationMessage.Tick tick) {
    for (Handover handover : tick.handovers()) {
      if (handover.to() == cell) {
        setAlarm(handover.user(), 0);
      } else {
        alarms.remove(alarm(handover.user(), nextSlots.remove(handover.user())));
      }
    }
    ticks.add(tick);
    tickUsers();
  }

  void add(StationMessage.Interests answer) {
    answers.put(answer.user(), answer.packets());
    setAlarm(answer.user(), answer.nextSlot());
    if (--unanswered == 0) {
      endStep();
      tickUsers();
    }
  }

  /** Has the next step tick every user, since they may speak sooner than they said. */
  void wakeAll() {
    List.copyOf(nextSlots.keySet()).forEach(user -> setAlarm(user, 0));
  }

  private void tickUsers() {
    while (unanswered == 0 && !ticks.isEmpty()) {
      Step step = ticks.getFirst().step();
      Map<Integer, List<Request>> due = new TreeMap<>();
      alarms
          .headSet(alarm(0, step.until()))
          .forEach(alarm -> due.put(alarm.intValue(), new ArrayList<>()));
      for (StationMessage.Scripted entry : ticks.getFirst().scripted()) {
        due.computeIfAbsent(entry.user(), unused -> new ArrayList<>()).add(entry.request());
      }
      unanswered = due.size();
      due.forEach((user, scripted) -> post.send(new UserMessage.Tick(user, cell, step, scripted)));
      if (unanswered == 0) {
        endStep();
      }
    }
  }

  private void endStep() {
    List<Interest> interests = new ArrayList<>();
    answers.values().forEach(interests::addAll);
    interests.sort(Comparator.comparingInt(Interest::slot));
    heard.add(new Heard(ticks.removeFirst().step(), List.copyOf(answers.keySet()), interests));
    answers.clear();
  }

  private void setAlarm(int user, int slot) {
    alarms.remove(alarm(user, nextSlots.put(user, slot)));
    alarms.add(alarm(user, slot));
  }

  private static long alarm(int user, int slot) {
    return (long) slot << Integer.SIZE | user;
  }
}
