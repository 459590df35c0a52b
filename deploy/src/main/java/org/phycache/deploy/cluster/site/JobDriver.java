package org.phycache.deploy.cluster.site;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.cluster.job.JobResult;

/**
 * Hands a sweep's jobs to the crews, one for each thread, and first to the JVM that has the fewest.
 * A lost crew's jobs go to another, so a result may come twice.
 */
public final class JobDriver extends AbstractBehavior<JobDriver.Command> {
  /** What the driver is told. */
  public sealed interface Command {}

  /** No job is handed out before so many crews have come, or a while has passed. */
  public record Start(int jvms) implements Command {}

  /** Jobs that follow from the results so far. */
  public record More(List<Job> jobs) implements Command {}

  /** Ends the sweep, and with it every JVM's crew. */
  public record Dismiss() implements Command {}

  /** A JVM is gone, so its jobs need not wait for the cluster to remove it. */
  public record HostLost(Address address) implements Command {}

  /** A result, and the JVM that it came from. */
  public record Finished(JobResult result, Address jvm) {}

  private record Heard(Remote message) implements Command {}

  private record CrewGone(Remote.Opened offer) implements Command {}

  private record Tick() implements Command {}

  private record Crew(Remote.Opened offer, Lane lane, List<Job> jobs) {
    Address jvm() {
      return offer.actor().path().address();
    }
  }

  private static final Duration MUSTER = Duration.ofSeconds(20);

  private final Deque<Job> jobs;
  private final Consumer<Finished> results;

  /** By number, those that are not lost. */
  private final Map<Integer, Crew> crews = new TreeMap<>();

  private final Set<ActorRef<Remote>> known = new HashSet<>();
  private int awaitedJvms = Integer.MAX_VALUE;

  private JobDriver(ActorContext<Command> context, List<Job> jobs, Consumer<Finished> results) {
    super(context);
    this.jobs = new ArrayDeque<>(jobs);
    this.results = results;
    context.scheduleOnce(MUSTER, context.getSelf(), new Start(0));
  }

  /** {@code forCrews} gets the address that crews are to call. */
  public static Behavior<Command> create(
      List<Job> jobs, Consumer<ActorRef<Remote>> forCrews, Consumer<Finished> results) {
    return Behaviors.withTimers(
        timers ->
            Behaviors.setup(
                context -> {
                  timers.startTimerWithFixedDelay(new Tick(), Lane.TICK);
                  forCrews.accept(Inlet.of(context, Heard::new));
                  return new JobDriver(context, jobs, results);
                }));
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Start.class, this::onStart)
        .onMessage(More.class, this::onMore)
        .onMessage(
            Heard.class,
            heard ->
                heard.message() instanceof Remote.Frame frame
                    ? onFrame(frame)
                    : onOffer((Remote.Opened) heard.message()))
        .onMessage(Tick.class, unused -> onTick())
        .onMessage(HostLost.class, lost -> forget(crew -> crew.jvm().equals(lost.address())))
        .onMessage(CrewGone.class, gone -> forget(crew -> crew.offer().equals(gone.offer())))
        .onMessage(Dismiss.class, unused -> Behaviors.stopped())
        .build();
  }

  private Behavior<Command> onStart(Start start) {
    awaitedJvms = Math.min(awaitedJvms, start.jvms());
    return deal();
  }

  private Behavior<Command> onMore(More more) {
    jobs.addAll(more.jobs());
    return deal();
  }

  private Behavior<Command> onOffer(Remote.Opened offer) {
    if (known.add(offer.actor())) {
      Crew crew = new Crew(offer, Lane.forJobs(known.size(), offer.actor()), new ArrayList<>());
      crews.put(known.size(), crew);
      getContext().watchWith(offer.actor(), new CrewGone(offer));
    }
    return deal();
  }

  private Behavior<Command> onFrame(Remote.Frame frame) {
    Crew crew = crews.get(frame.site());
    if (crew != null) {
      for (Object item : crew.lane().accept(frame)) {
        JobResult result = (JobResult) item;
        crew.jobs().removeIf(job -> job.id().equals(result.id()));
        results.accept(new Finished(result, crew.jvm()));
      }
    }
    return deal();
  }

  private Behavior<Command> onTick() {
    crews.values().forEach(crew -> crew.lane().tick());
    return this;
  }

  private Behavior<Command> forget(Predicate<Crew> gone) {
    crews.values().stream().filter(gone).forEach(crew -> crew.jobs().forEach(jobs::addFirst));
    crews.values().removeIf(gone);
    return deal();
  }

  private Behavior<Command> deal() {
    awaitedJvms = crews.size() >= awaitedJvms ? 0 : awaitedJvms;
    while (awaitedJvms == 0 && !jobs.isEmpty()) {
      Crew idlest =
          crews.values().stream()
              .filter(crew -> crew.jobs().size() < crew.offer().threads())
              .min(Comparator.comparingInt(crew -> crew.jobs().size()))
              .orElse(null);
      if (idlest == null) {
        break;
      }
      idlest.jobs().add(jobs.getFirst());
      idlest.lane().add(new Control.Work(jobs.removeFirst()));
      idlest.lane().flush();
    }
    return this;
  }
}
