package org.phycache.station;

import it.unimi.dsi.fastutil.ints.Int2IntLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.phycache.common.config.Outlook;
import org.phycache.common.config.RunPlan;
import org.phycache.common.link.Passers;
import org.phycache.common.network.CompCluster;
import org.phycache.common.packet.BackhaulPacket;
import org.phycache.common.packet.CacheReport;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Data;
import org.phycache.common.packet.Discard;
import org.phycache.common.packet.Grant;
import org.phycache.common.packet.Interest;
import org.phycache.common.packet.Loss;
import org.phycache.common.packet.Mark;
import org.phycache.common.packet.Ranges;
import org.phycache.common.packet.Ready;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.common.protocol.SideReport;
import org.phycache.common.protocol.Snapshot;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Step;

/** A base station's three parts in a step: pass IPs up, buffer DPs, and transmit. */
final class BaseStation {
  private final int cell;
  private final RunPlan plan;
  private final IntPredicate serves;
  private final CompCluster cluster;
  private double hitBits;
  private final Post post;
  private final Cache cache;
  private final Buffers buffers;
  private final Passers passers;
  private final List<Loss> lost = new ArrayList<>();
  private final Deque<UserRoll.Heard> passedUp = new ArrayDeque<>();
  private List<Integer> ticked = List.of();
  private List<Integer> hits = List.of();
  private boolean missedOrders;

  BaseStation(Outlook outlook, int cell, IntPredicate serves, Cache cache, Post post) {
    this.cell = cell;
    plan = outlook.plan();
    passers = new Passers(outlook);
    this.serves = serves;
    cluster = plan.topology().clusterOf(cell);
    this.cache = cache;
    this.post = post;
    buffers = new Buffers(cell, plan.scenario().network().moves());
  }

  /** Every IP goes on to the server, even on a hit, since the server picks its mode. */
  void passUp(UserRoll.Heard incoming) {
    Step step = incoming.step();
    passedUp.add(incoming);
    CacheReport report =
        plan.scenario().time().startsFrame(step.from()) ? startFrame(step) : CacheReport.NO_CHANGE;
    post.send(new ServerMessage.Uplink(cluster.id(), cell, step, incoming.interests(), report));
  }

  void buffer(StationMessage.Orders orders, StationMessage.Arrivals arrivals) {
    missedOrders = orders.silenced();
    orders.cache().forEach(cache::obey);
    // Only now is the step's cache state known.
    countHits(passedUp.getFirst().interests());
    ticked = passedUp.removeFirst().users();
    List<Data> answers = new ArrayList<>();
    for (Mark mark : orders.marks()) {
      answers.add(new Data(mark.route(), mark.slot(), cache.read(mark.route().chunk())));
    }
    arrivals.packets().forEach(packet -> receive(packet, answers));
    // Of two copies, the earlier one counts.
    answers.sort(Comparator.comparingInt(Data::slot));
    List<Ready> ready = new ArrayList<>();
    for (Data answer : answers) {
      if (buffers.add(answer)) {
        ready.add(
            new Ready(answer.route().ticket(), answer.slot(), answer.route().journey().leftHub()));
      }
    }
    post.send(new ServerMessage.Buffered(cluster.id(), cell, orders.step(), ready));
  }

  /**
   * Writes to the users that get something, and to those that wait for a word from this station.
   */
  void transmit(StationMessage.Grants grants) {
    Step step = grants.step();
    Int2ObjectMap<List<Data>> byUser = new Int2ObjectLinkedOpenHashMap<>();
    Map<Integer, Ranges> pending = new TreeMap<>();
    grants.pending().forEach(each -> pending.put(each.user(), each.serials()));
    Int2IntMap others = new Int2IntLinkedOpenHashMap();
    grants.joint().forEach(each -> others.put(each.user(), each.others()));
    for (Collection<Integer> users : List.of(ticked, others.keySet(), pending.keySet())) {
      for (int user : users) {
        packetsFor(user, byUser);
      }
    }
    for (Grant grant : grants.grants()) {
      Data packet = buffers.take(grant);
      packetsFor(packet.chunk().user(), byUser).add(packet);
    }
    for (Discard discard : grants.discards()) {
      Optional.ofNullable(buffers.discard(discard.ticket()))
          .filter(packet -> !packet.route().canSpare(cell))
          .ifPresent(packet -> lose(packet.chunk(), step.until() - 1));
    }
    int ownUsers = 0;
    for (Int2ObjectMap.Entry<List<Data>> entry : byUser.int2ObjectEntrySet()) {
      int user = entry.getIntKey();
      if (serves.test(user)) {
        ownUsers++;

        post.send(
            new UserMessage.Transmission(
                user,
                cell,
                step,
                entry.getValue(),
                others.get(user),
                pending.getOrDefault(user, Ranges.NONE)));
      } else {
        post.send(new UserMessage.Share(user, step, entry.getValue()));
      }
    }
    tellLocations(step);
    post.send(
        new Report.OfStation(
            cell, step, hits, hitBits, cache.heldBits(), ownUsers, buffers.holdings()));
  }

  /** Empties the buffers at the start of a step, and accounts for what was in them. */
  void dropBuffers(Step step) {
    buffers.routes().forEach(route -> lose(route.chunk(), step.from()));
    buffers.clear();
    tellLocations(step);
  }

  Snapshot.OfStation snapshot() {
    return new Snapshot.OfStation(cache.usableObjects(), buffers.routes());
  }

  /** What {@link #startFrame} will tell the server, as far as a placement policy sees it. */
  Snapshot.OfCache comingReport() {
    List<Integer> fetched = cache.wholeFetches();
    return new Snapshot.OfCache(
        cell,
        missedOrders
            ? new CacheReport.Inventory(
                Stream.concat(cache.usableObjects().stream(), fetched.stream()).toList())
            : new CacheReport.Progress(fetched, List.of(), passers.atHand()));
  }

  /**
   * After missed orders, the server no longer knows what is here, so both start from the cache
   * alone.
   */
  private CacheReport startFrame(Step step) {
    List<Integer> fetched = cache.finishFetches();
    List<Integer> atHand = passers.atHand();
    passers.endFrame();
    if (missedOrders) {
      dropBuffers(step);
      cache.abandonFetches();
      return new CacheReport.Inventory(cache.usableObjects());
    }
    return new CacheReport.Progress(fetched, cache.partialObjects(), atHand);
  }

  private void receive(BackhaulPacket packet, List<Data> answers) {
    if (!packet.isIntact()) {
      packet.answers().forEach(route -> lose(route.chunk(), packet.slot()));
      return;
    }
    packet
        .answers()
        .forEach(route -> answers.add(new Data(route, packet.slot(), packet.payload())));
    if (packet.placed()) {
      cache.store(packet);
    }
    if (plan.scenario().cache().passing() && !packet.answers().isEmpty()) {
      passers.add(packet);
    }
  }

  private static List<Data> packetsFor(int user, Int2ObjectMap<List<Data>> byUser) {
    List<Data> packets = byUser.get(user);
    if (packets == null) {
      packets = new ArrayList<>();
      byUser.put(user, packets);
    }
    return packets;
  }

  private void countHits(List<Interest> interests) {
    hits = new ArrayList<>();
    hitBits = 0;
    for (Interest interest : interests) {
      Chunk chunk = interest.chunk();
      if (interest.attempt() == 0 && cache.isUsable(chunk.object())) {
        hitBits += (double) chunk.bits();
        if (chunk.opensRequest()) {
          hits.add(chunk.user());
        }
      }
    }
  }

  private void lose(Chunk chunk, int slot) {
    lost.add(new Loss(Loss.Of.COPY, chunk, cell, slot));
  }

  private void tellLocations(Step step) {
    SideReport.ChunkLocations.tell(post, step, buffers::held, lost);
    lost.clear();
  }
}
