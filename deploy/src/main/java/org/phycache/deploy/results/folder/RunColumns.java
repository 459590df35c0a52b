package org.phycache.deploy.results.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.phycache.common.metrics.DelayBin;
import org.phycache.common.metrics.Delays;
import org.phycache.common.metrics.Figures;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.HandoverWatch;
import org.phycache.common.metrics.Moves;
import org.phycache.common.metrics.UserRow;
import org.phycache.common.network.Handover;
import org.phycache.common.network.Topology;
import org.phycache.deploy.results.folder.CsvTable.Column;
import org.phycache.server.channel.Layout;

/** The columns of frames.csv, users.csv, cells.csv and delays.csv. Scripts rely on the names. */
final class RunColumns {
  private RunColumns() {}

  static List<Column<FrameRow>> frames() {
    List<Column<FrameRow>> columns = new ArrayList<>();
    columns.add(new Column<>("time_s", FrameRow::endSeconds));
    addFigures(columns, FrameRow::figures);
    columns.add(new Column<>("comp_slot_share", row -> row.server().compSlotShare()));
    columns.add(new Column<>("placements_per_s", row -> row.server().placementsPerSecond()));
    columns.add(new Column<>("vip_backlog", row -> row.server().vipBacklog()));
    columns.add(new Column<>("chunks.requested", row -> row.chunks().requested()));
    columns.add(new Column<>("chunks.delivered", row -> row.chunks().delivered()));
    columns.add(new Column<>("chunks.in_flight", row -> row.chunks().inFlight()));
    columns.add(new Column<>("chunks.failed", row -> row.chunks().failed()));
    columns.add(new Column<>("chunks.retransmitted", row -> row.chunks().retransmitted()));
    columns.add(new Column<>("silent_cells", FrameRow::silentCells));
    columns.add(
        new Column<>(
            "active_faults",
            row ->
                row.activeFaults().stream().map(String::valueOf).collect(Collectors.joining(" "))));
    columns.add(new Column<>("station_load", row -> row.figures().stationLoad()));
    columns.add(new Column<>("handovers", row -> row.moves().handovers().size()));
    return columns;
  }

  static List<Column<UserRow>> users(Layout layout, Topology topology) {
    List<Column<UserRow>> columns = new ArrayList<>();
    columns.add(new Column<>("user", UserRow::user));
    columns.add(new Column<>("x_m", row -> layout.users().get(row.user()).x()));
    columns.add(new Column<>("y_m", row -> layout.users().get(row.user()).y()));
    columns.add(
        new Column<>(
            "distance_m", row -> layout.distance(row.user(), topology.cellOf(row.user()))));
    addFigures(columns, UserRow::figures);
    columns.add(delay("p50", Delays::p50));
    columns.add(delay("p95", Delays::p95));
    columns.add(delay("p99", Delays::p99));
    columns.add(delay("max", Delays::max));
    columns.add(new Column<>("cell", row -> topology.cellOf(row.user())));
    return columns;
  }

  /** A row is a cell's number. */
  static List<Column<Integer>> cells(Layout layout, Topology topology, List<Figures> figures) {
    List<Column<Integer>> columns = new ArrayList<>();
    columns.add(new Column<>("cell", cell -> cell));
    columns.add(new Column<>("cluster", cell -> topology.clusterOf(cell).id()));
    columns.add(new Column<>("x_m", cell -> layout.stations().get(cell).x()));
    columns.add(new Column<>("y_m", cell -> layout.stations().get(cell).y()));
    columns.add(new Column<>("users", cell -> topology.usersOf(cell).size()));
    addFigures(columns, figures::get);
    columns.add(new Column<>("station_load", cell -> figures.get(cell).stationLoad()));
    return columns;
  }

  /** Something that happened at the start of a frame. */
  record Timed<T>(double seconds, T event) {}

  static List<Column<Timed<Handover>>> handovers() {
    return List.of(
        new Column<>("time_s", Timed::seconds),
        new Column<>("user", row -> row.event().user()),
        new Column<>("from_cell", row -> row.event().from()),
        new Column<>("to_cell", row -> row.event().to()));
  }

  static List<Column<Timed<Moves.Position>>> tracks() {
    return List.of(
        new Column<>("time_s", Timed::seconds),
        new Column<>("user", row -> row.event().user()),
        new Column<>("x_m", row -> row.event().x()),
        new Column<>("y_m", row -> row.event().y()),
        new Column<>("cell", row -> row.event().cell()));
  }

  static List<Column<HandoverWatch.Around>> aroundHandovers() {
    return List.of(
        new Column<>("after_s", HandoverWatch.Around::seconds),
        new Column<>("chunks", HandoverWatch.Around::chunks),
        new Column<>("delay_s.mean", HandoverWatch.Around::meanDelaySeconds));
  }

  static List<Column<DelayBin>> delays() {
    return List.of(
        new Column<>("delay_s", DelayBin::fromSeconds),
        new Column<>("chunks", DelayBin::chunks),
        new Column<>("share_at_least", DelayBin::shareAtLeast));
  }

  private static <T> void addFigures(List<Column<T>> columns, Function<T, Figures> of) {
    columns.add(new Column<>("requests", row -> of.apply(row).requests()));
    columns.add(new Column<>("deliveries", row -> of.apply(row).delivered()));
    columns.add(new Column<>("hit_ratio", row -> of.apply(row).hitRatio()));
    columns.add(new Column<>("comp_chunk_share", row -> of.apply(row).compChunkShare()));
    columns.add(new Column<>("backhaul_utilization", row -> of.apply(row).backhaulUtilization()));
    columns.add(new Column<>("radio_mbps.comp", row -> of.apply(row).compMbps()));
    columns.add(new Column<>("radio_mbps.coordinated", row -> of.apply(row).coordinatedMbps()));
    columns.add(new Column<>("delay_s.mean", row -> of.apply(row).meanDelaySeconds()));
  }

  private static Column<UserRow> delay(String name, ToDoubleFunction<Delays> figure) {
    return new Column<>(
        "delay_s." + name, row -> row.delays() == null ? null : figure.applyAsDouble(row.delays()));
  }
}
