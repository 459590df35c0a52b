package org.phycache.deploy.cluster.site;

import static java.nio.charset.StandardCharsets.UTF_8;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.phycache.common.packet.Bytes;
import org.phycache.deploy.cluster.job.JobPool;
import org.phycache.deploy.cluster.job.JobResult;

/** Does a sweep's jobs, one at a time. It asks for the next only once the driver has the result. */
public final class JobWorker extends AbstractBehavior<JobWorker.Command> {
  /** What the worker is told. */
  sealed interface Command {}

  private record Heard(Remote.ToWorker message) implements Command {}

  private record Finished(JobResult result) implements Command {}

  /** Akka may lose any message between JVMs. */
  private record Repeat() implements Command {}

  private static final Duration REPEAT = Duration.ofSeconds(2);

  private final JobPool pool;
  private final ActorRef<Remote.FromWorker> driver;
  private final ActorRef<Remote.ToWorker> address;
  private boolean working;
  private @Nullable JobResult result;
  private int received;

  private JobWorker(
      ActorContext<Command> context, ActorRef<Remote.FromWorker> driver, JobPool pool) {
    super(context);
    this.driver = driver;
    this.pool = pool;
    address = Inlet.of(context, Heard::new);
  }

  /** One JVM's workers for one sweep. They stop when its driver does. */
  public static Behavior<Void> crew(Remote.Enlist call, int threads) {
    return Behaviors.setup(
        crew -> {
          JobPool pool = new JobPool(threads, Duration.ofSeconds(call.timeoutSeconds()));
          for (int worker = 0; worker < threads; worker++) {
            crew.spawnAnonymous(create(call.driver(), pool));
          }
          crew.watch(call.driver());
          return Behaviors.receive(Void.class)
              .onSignal(Terminated.class, unused -> Behaviors.stopped())
              .onSignal(
                  PostStop.class,
                  unused -> {
                    pool.close();
                    return Behaviors.same();
                  })
              .build();
        });
  }

  private static Behavior<Command> create(ActorRef<Remote.FromWorker> driver, JobPool pool) {
    return Behaviors.withTimers(
        timers -> {
          timers.startTimerWithFixedDelay(new Repeat(), REPEAT);
          return Behaviors.setup(context -> new JobWorker(context, driver, pool).speak());
        });
  }

  @Override
  public Receive<Command> createReceive() {
    return newReceiveBuilder()
        .onMessage(Heard.class, this::onHeard)
        .onMessage(Finished.class, this::onFinished)
        .onMessage(Repeat.class, unused -> speak())
        .build();
  }

  private Behavior<Command> onHeard(Heard heard) {
    if (heard.message() instanceof Remote.Work work && !working && result == null) {
      working = true;
      getContext().pipeToSelf(pool.submit(work.job()), (done, never) -> new Finished(done));
    } else if (heard.message() instanceof Remote.Receipt receipt
        && result != null
        && result.id().equals(receipt.id())
        && receipt.received() != received) {
      received = receipt.received();
      result = received == text(result).length ? null : result;
      return speak();
    }
    return this;
  }

  private Behavior<Command> onFinished(Finished finished) {
    working = false;
    result = finished.result();
    received = 0;
    return speak();
  }

  /** A result goes piece by piece, because Artery drops a frame over 256 KiB. */
  private Behavior<Command> speak() {
    if (result != null) {
      byte[] text = text(result);
      Bytes piece =
          new Bytes(
              Arrays.copyOfRange(
                  text, received, Math.min(text.length, received + Lane.FRAME_BYTES)));
      driver.tell(
          new Remote.Worked(
              address,
              result.id(),
              result instanceof JobResult.Broken,
              received,
              piece,
              text.length));
    } else if (!working) {
      driver.tell(new Remote.Ask(address));
    }
    return this;
  }

  private static byte[] text(JobResult result) {
    return (result instanceof JobResult.Broken broken
            ? broken.message()
            : ((JobResult.Done) result).summary())
        .getBytes(UTF_8);
  }
}
