package org.phycache.deploy.remote;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.Behavior;
import akka.actor.typed.PostStop;
import akka.actor.typed.Terminated;
import akka.actor.typed.delivery.ConsumerController;
import akka.actor.typed.javadsl.AbstractBehavior;
import akka.actor.typed.javadsl.ActorContext;
import akka.actor.typed.javadsl.Behaviors;
import akka.actor.typed.javadsl.Receive;
import akka.actor.typed.javadsl.TimerScheduler;
import akka.actor.typed.receptionist.ServiceKey;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.job.JobPool;
import org.phycache.deploy.job.JobResult;

/**
 * Pulls a sweep's jobs, one at a time. It asks for the next only once the driver has the result.
 */
public final class JobWorker extends AbstractBehavior<Object> {
  private static final Duration REPEAT = Duration.ofSeconds(2);

  private record Repeat() {}

  private final JobPool pool;
  private final ActorRef<Remote> driver;
  private final TimerScheduler<Object> timers;
  private @Nullable ActorRef<ConsumerController.Confirmed> confirmTo;
  private @Nullable JobResult unreceipted;

  private JobWorker(
      ActorContext<Object> context,
      TimerScheduler<Object> timers,
      Remote.Enlist call,
      JobPool pool) {
    super(context);
    this.timers = timers;
    this.pool = pool;
    driver = call.driver();
    context
        .spawn(ConsumerController.create(key(call.sweep())), "controller")
        .tell(new ConsumerController.Start<>(context.getSelf().narrow()));
  }

  /** One JVM's workers for one sweep. They stop when its driver does. */
  public static Behavior<Void> crew(Remote.Enlist call, int threads) {
    return Behaviors.setup(
        crew -> {
          JobPool pool = new JobPool(threads, Duration.ofSeconds(call.patienceSeconds()));
          for (int worker = 0; worker < threads; worker++) {
            crew.spawnAnonymous(
                Behaviors.<Object>withTimers(
                    timers ->
                        Behaviors.setup(context -> new JobWorker(context, timers, call, pool))));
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

  static ServiceKey<ConsumerController.Command<Remote.Work>> key(String sweep) {
    return ServiceKey.create(ConsumerController.serviceKeyClass(), "phycache-sweep-" + sweep);
  }

  @Override
  public Receive<Object> createReceive() {
    return newReceiveBuilder()
        .onMessage(ConsumerController.Delivery.class, this::onDelivery)
        .onMessage(JobResult.class, this::onResult)
        .onMessage(Repeat.class, unused -> sendResult())
        .onMessage(Remote.Receipt.class, this::onReceipt)
        .build();
  }

  private Behavior<Object> onDelivery(ConsumerController.Delivery<?> delivery) {
    confirmTo = delivery.confirmTo();
    getContext()
        .pipeToSelf(
            pool.submit(((Remote.Work) delivery.message()).job()), (result, never) -> result);
    return this;
  }

  private Behavior<Object> onResult(JobResult result) {
    unreceipted = result;
    return sendResult();
  }

  private Behavior<Object> sendResult() {
    if (unreceipted != null) {
      driver.tell(new Remote.Worked(unreceipted, getContext().getSelf().narrow()));
      timers.startSingleTimer(new Repeat(), REPEAT);
    }
    return this;
  }

  private Behavior<Object> onReceipt(Remote.Receipt receipt) {
    if (unreceipted != null && unreceipted.id().equals(receipt.id())) {
      unreceipted = null;
      requireNonNull(confirmTo).tell(ConsumerController.confirmed());
    }
    return this;
  }
}
