package org.phycache.deploy.launch;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.metrics.StepReports;
import org.phycache.common.packet.Request;
import org.phycache.common.protocol.Aside;
import org.phycache.common.protocol.ComputeRates;
import org.phycache.common.protocol.ConductorMessage;
import org.phycache.common.protocol.Hop;
import org.phycache.common.protocol.Node;
import org.phycache.common.protocol.Post;
import org.phycache.common.protocol.Report;
import org.phycache.common.protocol.UserMessage;
import org.phycache.common.time.Gather;
import org.phycache.common.time.Step;
import org.phycache.user.workload.Script;

/**
 * The emulator's clock. It starts a step by ticking the users, and the step is over when every node
 * has reported. A few steps may be under way at once, so that their stages overlap.
 */
public final class Clock {
  private static final int RATE_BLOCK_SLOTS = 250;

  /** Blocks ordered ahead per worker, so that a worker always has its next one waiting. */
  private static final int BLOCKS_AHEAD = 3;

  private final RunPlan plan;
  private final Script script;
  private final int workers;
  private final Post post;
  private final Gather<Report.OfServer> server = new Gather<>(1);
  private final Gather<Report.OfLink> links;
  private final Gather<Report.OfStation> stations;
  private final Gather<Report.OfUser> users;
  private final Deque<Step> underWay = new ArrayDeque<>();
  private final List<Aside.Whereabouts> whereabouts = new ArrayList<>();
  private final List<Aside.Logged> logs = new ArrayList<>();
  private int slot;
  private int stepEnd;
  private int blocksOrdered;

  public Clock(RunPlan plan, Script script, int workers, Post post) {
    this.plan = plan;
    this.script = script;
    this.workers = workers;
    this.post = post;
    links = new Gather<>(plan.scenario().cells());
    stations = new Gather<>(plan.scenario().cells());
    users = new Gather<>(plan.scenario().cells());
  }

  /** The first slot that has not been run. */
  public int slot() {
    return slot;
  }

  /** The first slot that has not been started. */
  public int startedUntil() {
    return stepEnd;
  }

  public int stepsUnderWay() {
    return underWay.size();
  }

  /** Starts the next step. It is cut short at {@code limit}, and at the end of the warm-up. */
  public void startStep(int limit) {
    int stepSlots = plan.scenario().time().stepSlots();
    int from = stepEnd;
    stepEnd = Math.min(limit, (from / stepSlots + 1) * stepSlots);
    stepEnd = from < plan.warmUpSlots() ? Math.min(stepEnd, plan.warmUpSlots()) : stepEnd;
    boolean pause = plan.scenario().time().startsFrame(stepEnd) || stepEnd == limit;
    Step step = new Step(from, stepEnd, pause && plan.scenario().hasFaults());
    underWay.add(step);
    List<List<Request>> scripted = new ArrayList<>();
    for (int cell = 0; cell < plan.scenario().cells(); cell++) {
      scripted.add(new ArrayList<>());
    }
    script.play(step, (cell, request) -> scripted.get(cell).add(request));
    for (int cell = 0; cell < scripted.size(); cell++) {
      post.send(new UserMessage.Tick(cell, step, scripted.get(cell)));
    }
    orderRates();
  }

  /** Takes one node's report, and returns them all once it was the last. */
  public Optional<StepReports> accept(ConductorMessage report) {
    if (report instanceof Aside.Whereabouts aside) {
      whereabouts.add(aside);
    } else if (report instanceof Aside.Logged log) {
      logs.add(log);
    } else if (report instanceof Report.OfUser user) {
      users.add(user.cell(), user);
    } else if (report instanceof Report.OfStation station) {
      stations.add(station.cell(), station);
    } else if (report instanceof Report.OfLink link) {
      links.add(link.cell(), link);
    } else if (report instanceof Report.OfServer decisions) {
      server.add(0, decisions);
    }
    if (!(users.isComplete()
        && stations.isComplete()
        && links.isComplete()
        && server.isComplete())) {
      return Optional.empty();
    }
    Step step = underWay.removeFirst();
    slot = step.until();
    List<Aside.Whereabouts> asides =
        whereabouts.stream().filter(aside -> aside.step().equals(step)).toList();
    whereabouts.removeIf(aside -> aside.step().equals(step));
    return Optional.of(
        new StepReports(
            step,
            server.take().get(0),
            links.take(),
            stations.take(),
            users.take(),
            asides,
            takeHops()));
  }

  /** In order of slots, then of a chunk's journey, whatever order the nodes spoke in. */
  private List<Hop> takeHops() {
    logs.sort(
        Comparator.comparing((Aside.Logged log) -> log.node().role())
            .thenComparingInt(log -> log.node().index()));
    List<Hop> hops = new ArrayList<>();
    logs.forEach(log -> hops.addAll(log.hops()));
    logs.clear();
    hops.sort(
        Comparator.comparingInt(Hop::slot)
            .thenComparing(Hop::event)
            .thenComparing(hop -> hop.from().role() != Node.Role.USER));
    return hops;
  }

  /** Who waits for whom, as far as the missing reports tell. Nodes report in this order. */
  public String describeWait() {
    if (!links.isComplete()) {
      return missing(links, Node::link)
          + " for the server, and the server for the base stations' IPs or the workers' rates";
    }
    if (!server.isComplete()) {
      return "the server waits for the base stations' buffer reports";
    }
    return stations.isComplete()
        ? missing(users, Node::user) + " for the base stations' transmissions"
        : missing(stations, Node::bs) + " for the server's grants";
  }

  private String missing(Gather<?> reports, IntFunction<Node> node) {
    return IntStream.range(0, plan.scenario().cells())
        .filter(reports::isMissing)
        .mapToObj(cell -> node.apply(cell).toString())
        .collect(Collectors.joining(", ", "", " wait"));
  }

  private void orderRates() {
    int horizon = Math.min(plan.maxSlots(), stepEnd + BLOCKS_AHEAD * workers * RATE_BLOCK_SLOTS);
    for (; blocksOrdered * RATE_BLOCK_SLOTS < horizon; blocksOrdered++) {
      int from = blocksOrdered * RATE_BLOCK_SLOTS;
      int until = Math.min(plan.maxSlots(), from + RATE_BLOCK_SLOTS);
      post.send(new ComputeRates(blocksOrdered % workers, from, until));
    }
  }
}
