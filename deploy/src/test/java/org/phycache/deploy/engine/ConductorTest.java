package org.phycache.deploy.engine;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.ChildFailed;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Scenario;
import org.phycache.common.protocol.ServerMessage;
import org.phycache.deploy.engine.clock.Conductor;
import org.phycache.deploy.engine.host.Directory;
import org.phycache.deploy.engine.host.Failures;
import org.phycache.deploy.engine.host.Host;
import org.phycache.deploy.engine.host.LocalHost;
import org.phycache.deploy.engine.host.NodeFactory;
import org.phycache.deploy.plan.Planner;
import org.phycache.deploy.plan.PreparedRun;
import org.phycache.error.RunFailed;
import org.phycache.server.radio.Radio;

class ConductorTest {
  private final ActorTestKit kit = ActorTestKit.create();

  @AfterEach
  void stop() {
    kit.shutdownTestKit();
  }

  @Test
  void aStalledRunEndsAndSaysWhoWaitsForWhom() {
    PreparedRun run = Planner.prepare(Scenario.parse("network.cells = 1"));
    NodeFactory factory = new NodeFactory(run.plan(), 1);
    Directory directory = new Directory(factory, List.of(), amendment -> {});
    factory.nodes().forEach(node -> directory.put(node, message -> {}));
    TestProbe<RunFailed> failures = kit.createTestProbe();

    kit.spawn(
        Behaviors.<Void>setup(
            context -> {
              ActorRef<Conductor.Command> conductor =
                  context.spawnAnonymous(
                      Conductor.create(run, Duration.ZERO, reports -> {}, directory));
              context.watch(conductor);
              conductor.tell(new Conductor.Advance(List.of(), 1, new CompletableFuture<>()));
              return Behaviors.receive(Void.class)
                  .onSignal(
                      ChildFailed.class,
                      failed -> {
                        failures.ref().tell(Failures.of(failed));
                        return Behaviors.stopped();
                      })
                  .build();
            }));

    assertThat(failures.receiveMessage())
        .hasMessageContaining("stood at slot 0")
        .hasMessageContaining("link-0 wait for the server");
  }

  @Test
  void noStepStartsPastTheEndOfATrace() {
    PreparedRun run =
        Planner.prepare(Scenario.parse("workload.trace.file = \"examples/requests.csv\""));
    AtomicInteger startedUntil = new AtomicInteger();
    NodeFactory.Wiretap tap =
        (sender, message) -> {
          if (message instanceof ServerMessage.Uplink uplink) {
            startedUntil.accumulateAndGet(uplink.step().until(), Math::max);
          }
          return message;
        };

    try (Run actors =
        new Run(
            new LocalHost(
                kit::spawn,
                plan -> new NodeFactory(plan, 1, Radio.of(plan), tap),
                Host.DEFAULT_TIMEOUT),
            run,
            frame -> {})) {
      actors.advanceTo(run.plan().maxSlots());
      actors.station(0);

      assertThat(actors.slot()).isLessThan(run.plan().maxSlots()).isEqualTo(startedUntil.get());
    }
  }
}
