package org.phycache.deploy.cluster.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.Address;
import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.phycache.deploy.cluster.job.Job;
import org.phycache.deploy.cluster.job.JobResult;

/**
 * Hands a sweep's jobs to idle workers, one each, and first to the JVM that has the fewest. Akka's
 * work pulling would let the first worker hoard three. A lost worker's job goes to another, so a
 * result may come twice.
 */
public final class JobDriver extends AbstractBehavior<JobDriver.Command> {
  /** What the driver is told. */
  public sealed interface Command {}

  /** No job is handed out before workers on so many JVMs have asked, or a while has passed. */
  public record Start(int jvms) implements Command {}

  /** Ends the sweep, and with it every JVM's workers. */
  public record Dismiss() implements Command {}

  /** A JVM is gone, so its jobs need not wait for the cluster to remove it. */
  public record HostLost(Address address) implements Command {}

  /** A result, and the JVM that it came from. */
  public record Finished(JobResult result, Address jvm) {}

  private record Heard(Remote.FromWorker message) implements Command {}

  private record WorkerGone(ActorRef<Remote.ToWorker> worker) implements Command {}

  private static final Duration MUSTER = Duration.ofSeconds(20);

  private final Deque<Job> jobs;
  private final Consumer<Finished> results;
  private final Set<ActorRef<Remote.ToWorker>> idle = new LinkedHashSet<>();
  private final Map<ActorRef<Remote.ToWorker>, Job> busy = new HashMap<>();
  private final Map<ActorRef<Remote.ToWorker>, ByteArrayOutputStream> arriving = new HashMap<>();
  private int awaitedJvms = Integer.MAX_VALUE;

  private JobDriver(ActorContext<Command> context, List<Job> jobs, Consumer<Finished> results) {
    super(context);
    this.jobs = new ArrayDeque<>(jobs);
    this.results = results;
    context.scheduleOnce(MUSTER, context.getSelf(), new Start(0));
  }

  /** {@code forWorkers} gets the address that workers are to call. */
  public static Behavior<Command> create(
      List<Job> jobs,
      Consumer<ActorRef<Remote.FromWorker>> forWorkers,
      Consumer<Finished> results) {
    return Behaviors.setup(
        context -> {
          forWorkers.accept(Inlet.of(context, Heard::new));
          return new JobDriver(context, jobs, results);
        });
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Start.class, this::onStart)
        .onMessage(
            Heard.class,
            heard ->
                heard.message() instanceof Remote.Worked piece
                    ? onWorked(piece)
                    : onAsk(heard.message().worker()))
        .onMessage(WorkerGone.class, gone -> forget(gone.worker()::equals))
        .onMessage(HostLost.class, lost -> forget(worker -> jvm(worker).equals(lost.address())))
        .onMessage(Dismiss.class, unused -> Behaviors.stopped())
        .build();
  }

  private Behavior<Command> onStart(Start start) {
    awaitedJvms = Math.min(awaitedJvms, start.jvms());
    return deal();
  }

  private Behavior<Command> onAsk(ActorRef<Remote.ToWorker> worker) {
    Job job = busy.get(worker);
    if (job != null) {
      worker.tell(new Remote.Work(job));
    } else if (idle.add(worker)) {
      getContext().watchWith(worker, new WorkerGone(worker));
    }
    return deal();
  }

  private Behavior<Command> onWorked(Remote.Worked part) {
    ByteArrayOutputStream text =
        arriving.computeIfAbsent(part.worker(), unused -> new ByteArrayOutputStream());
    if (part.offset() == text.size()) {
      text.writeBytes(part.piece().array());
    }
    part.worker().tell(new Remote.Receipt(part.id(), text.size()));
    if (text.size() == part.length()) {
      arriving.remove(part.worker());
      busy.computeIfPresent(
          part.worker(), (worker, job) -> job.id().equals(part.id()) ? null : job);
      String whole = text.toString(UTF_8);
      results.accept(
          new Finished(
              part.failed()
                  ? new JobResult.Broken(part.id(), whole)
                  : new JobResult.Done(part.id(), whole),
              jvm(part.worker())));
    }
    return this;
  }

  private Behavior<Command> forget(Predicate<ActorRef<Remote.ToWorker>> gone) {
    idle.removeIf(gone);
    arriving.keySet().removeIf(gone);
    busy.forEach(
        (worker, job) -> {
          if (gone.test(worker)) {
            jobs.addFirst(job);
          }
        });
    busy.keySet().removeIf(gone);
    return deal();
  }

  private Behavior<Command> deal() {
    if (idle.stream().map(JobDriver::jvm).distinct().count() >= awaitedJvms) {
      awaitedJvms = 0;
    }
    while (awaitedJvms == 0 && !idle.isEmpty() && !jobs.isEmpty()) {
      ActorRef<Remote.ToWorker> worker =
          Collections.min(idle, Comparator.comparingLong(this::jobsBeside));
      idle.remove(worker);
      busy.put(worker, jobs.getFirst());
      worker.tell(new Remote.Work(jobs.removeFirst()));
    }
    return this;
  }

  private long jobsBeside(ActorRef<?> worker) {
    return busy.keySet().stream().filter(other -> jvm(other).equals(jvm(worker))).count();
  }

  private static Address jvm(ActorRef<?> worker) {
    return worker.path().address();
  }
}
