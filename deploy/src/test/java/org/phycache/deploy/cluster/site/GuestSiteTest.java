package org.phycache.deploy.cluster.site;

import static org.assertj.core.api.Assertions.assertThat;

import akka.actor.ActorContext;
import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.testkit.typed.javadsl.TestProbe;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Adapter;
import akka.actor.typed.javadsl.Behaviors;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class GuestSiteTest {
  private static final ActorTestKit KIT = ActorTestKit.create();

  @AfterAll
  static void stop() {
    KIT.shutdownTestKit();
  }

  @Test
  void aHostStartsOneCrewForEachSweepHoweverOftenItIsCalled() {
    CompletableFuture<ActorContext> inside = new CompletableFuture<>();
    ActorRef<Remote.Invitation> host =
        KIT.spawn(
            Behaviors.<Remote.Invitation>setup(
                context -> {
                  inside.complete(Adapter.toClassic(context));
                  return GuestSite.host(1, false);
                }));
    TestProbe<Remote> driver = KIT.createTestProbe();

    ActorRef<Remote> sweep = KIT.<Remote>createTestProbe().ref();
    host.tell(new Remote.Enlist("first", sweep, 60));
    host.tell(new Remote.Enlist("first", sweep, 60));
    host.tell(new Remote.Enlist("second", sweep, 60));
    host.tell(new Remote.Open(1, driver.ref()));

    driver.expectMessageClass(Remote.Opened.class, Duration.ofMinutes(1));
    assertThat(inside.join().children().size()).as("two crews and a site").isEqualTo(3);
  }
}
