package org.phycache.common.metrics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.phycache.common.config.Fault;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.packet.Delivery;
import org.phycache.common.protocol.Report;

/** Adds up a run's reports, step by step, in memory that does not grow with its length. */
public final class Collector {
  private final RunPlan plan;
  private final Timing time;
  private final Consumer<FrameRow> frames;
  private final Accounts accounts;
  private final StabilityJudge stability;
  private final Digest digest;
  private final Measured network = new Measured();
  private final List<Measured> users;
  private final List<FaultWatch> faults;
  private final ServerTally server = new ServerTally();
  private CellTally frame = new CellTally();
  private ServerTally frameServer = new ServerTally();
  private final OmittedTally omitted;

  /** The measured time since the last frame with demand. It counts only if another follows. */
  private final List<CellTally> recent = new ArrayList<>();

  private ServerTally recentServer = new ServerTally();
  private boolean demandInFrame;
  private int slot;

  /** What counts after the warm-up. */
  private record Measured(CellTally tally, DelayTally delays) {
    Measured() {
      this(new CellTally(), new DelayTally());
    }

    void add(Delivery delivery) {
      tally.add(delivery);
      delays.add(delivery);
    }
  }

  public Collector(RunPlan plan, Consumer<FrameRow> frames) {
    this.plan = plan;
    this.frames = frames;
    time = plan.scenario().time();
    accounts = new Accounts(plan.scenario());
    stability = new StabilityJudge(plan);
    faults = plan.scenario().faults().stream().map(fault -> new FaultWatch(fault, time)).toList();
    omitted = new OmittedTally(plan);
    Stream.generate(CellTally::new).limit(plan.scenario().cells()).forEach(recent::add);
    digest = new Digest(plan.scenario().cells());
    users = Stream.generate(Measured::new).limit(plan.scenario().cells()).toList();
  }

  /** Adds the next step, which must lie wholly before or after the end of the warm-up. */
  public void add(StepReports reports) {
    accounts.add(reports);
    boolean measured = reports.step().from() >= plan.warmUpSlots();
    frameServer.add(reports);
    if (measured) {
      recentServer.add(reports);
    }
    demandInFrame |= reports.step().from() < plan.requestSlots();
    for (int cell = 0; cell < users.size(); cell++) {
      frame.add(reports, cell);
      if (measured) {
        recent.get(cell).add(reports, cell);
      }
      Report.OfUser user = reports.users().get(cell);
      demandInFrame |= !user.deliveries().isEmpty() || !user.failed().isEmpty();
      omitted.add(user);
      user.deliveries().forEach(this::addDelivery);
    }
    slot = reports.step().until();
    if (time.startsFrame(slot) || slot == plan.maxSlots()) {
      endFrame(reports.server().silentCells());
    }
  }

  public ChunkCounts chunks() {
    return accounts.chunks();
  }

  /** Ends the collection. */
  public Summary finish() {
    List<UserRow> rows = new ArrayList<>();
    for (Measured user : users) {
      rows.add(new UserRow(rows.size(), user.tally().figures(time), user.delays().delays(time)));
    }
    return new Summary(
        time.seconds(slot),
        digest.finish(),
        stability.verdict(),
        accounts.requests(),
        accounts.chunks(),
        network.delays().delays(time),
        omitted.at(slot, network.delays().delays(time)),
        network.delays().bins(time),
        network.tally().figures(time),
        server.figures(plan.scenario()),
        rows,
        faults.stream().map(FaultWatch::outcome).toList());
  }

  private void addDelivery(Delivery delivery) {
    digest.add(delivery);
    frame.add(delivery);
    faults.forEach(fault -> fault.add(delivery));
    if (delivery.requestSlot() >= plan.warmUpSlots()) {
      network.add(delivery);
      users.get(delivery.chunk().user()).add(delivery);
    }
  }

  private void endFrame(int silentCells) {
    if (demandInFrame) {
      countRecentTime();
    }
    int start = (slot - 1) / time.frameSlots() * time.frameSlots();
    List<Integer> active =
        plan.scenario().faults().stream()
            .filter(fault -> fault.from() < slot && fault.until() > start)
            .map(Fault::index)
            .toList();
    faults.forEach(fault -> fault.endFrame(slot, accounts.chunks()));
    stability.sample(slot, accounts);
    frames.accept(
        new FrameRow(
            slot,
            time.seconds(slot),
            accounts.chunks(),
            frame.figures(time),
            frameServer.figures(plan.scenario()),
            active,
            silentCells));
    frame = new CellTally();
    frameServer = new ServerTally();
  }

  private void countRecentTime() {
    for (int cell = 0; cell < users.size(); cell++) {
      CellTally tally = recent.set(cell, new CellTally());
      network.tally().add(tally);
      users.get(cell).tally().add(tally);
    }
    server.add(recentServer);
    recentServer = new ServerTally();
    demandInFrame = false;
  }
}
