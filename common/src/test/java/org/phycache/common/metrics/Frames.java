package org.phycache.common.metrics;

import it.unimi.dsi.fastutil.longs.LongList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Topology;
import org.phycache.common.packet.Chunk;
import org.phycache.common.packet.Delivery;
import org.phycache.common.packet.Failure;
import org.phycache.common.packet.Receipt;
import org.phycache.common.protocol.Report;
import org.phycache.common.time.Step;
import org.phycache.model.Mode;
import org.phycache.model.Request;

/**
 * Makes up the reports of a run with frames of 1 s and requests of one chunk, and measures them.
 */
final class Frames {
  /** When a request is answered. */
  interface Service {
    /** In frames from the request, at least 0. */
    int delay(int user, int frame);
  }

  static final int NEVER = 1_000_000;

  private Frames() {}

  /** Each user makes one request at the start of each frame, and chunks arrive in mid-frame. */
  static Summary measure(String faults, int cells, int usersPerCell, int frames, Service service) {
    return measure(faults, cells, usersPerCell, frames, 0, service);
  }

  static Summary measure(
      String faults, int cells, int usersPerCell, int frames, int warmUpFrames, Service service) {
    Scenario scenario =
        Scenario.parse(
            "time { slot = 100 ms, frame = 10 slots }, library { object-size = 1 kB, chunk-size = 1 kB }, network.cells = %d, faults = [%s]"
                .formatted(cells, faults));
    Topology topology =
        new Topology(
            Collections.nCopies(cells, 0),
            IntStream.range(0, cells * usersPerCell)
                .mapToObj(user -> user / usersPerCell)
                .toList());
    RunPlan plan =
        RunPlan.of(scenario, topology, LongList.of())
            .lasting(10 * frames, 10 * frames, 10 * warmUpFrames);
    MadeUpRun run = new MadeUpRun(plan);
    for (int frame = 0; frame < frames; frame++) {
      Step step = new Step(10 * frame, 10 * frame + 10, plan.recovers(), 0);
      List<Report.OfUser> users = new ArrayList<>();
      for (int user = 0; user < topology.users(); user++) {
        List<Delivery> deliveries = new ArrayList<>();
        for (int asked = 0; asked <= frame; asked++) {
          if (asked + service.delay(user, asked) == frame) {
            deliveries.add(
                new Delivery(
                    new Chunk(user, 10L * asked, 0, 0, 0, 8000),
                    Mode.COORDINATED,
                    10 * asked,
                    step.from() + 5,
                    true));
          }
        }

        users.add(
            report(
                user,
                topology.cellOf(user),
                step,
                List.of(new Request(step.from(), 0)),
                deliveries,
                List.of()));
      }
      run.step(step, users);
    }
    return run.summary();
  }

  static Report.OfUser report(
      int user,
      int cell,
      Step step,
      List<Request> requests,
      List<Delivery> deliveries,
      List<Failure> failed) {
    return new Report.OfUser(
        user,
        cell,
        step,
        requests,
        Receipt.of(deliveries),
        deliveries.stream().filter(Delivery::completesRequest).toList(),
        deliveries,
        List.of(),
        failed,
        List.of());
  }
}
