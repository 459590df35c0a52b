package org.phycache.server.mapping;

import java.util.List;
import java.util.stream.IntStream;
import org.phycache.common.config.PluginSettings;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.CompCluster;
import org.phycache.common.packet.Chunk;
import org.phycache.common.plugin.PluginGuard;
import org.phycache.model.Mode;
import org.phycache.plugin.mapping.ClusterView;
import org.phycache.plugin.mapping.MappingPlugin;
import org.phycache.plugin.mapping.ModeMapping;

/** A plug-in's mapping, and its view of the cluster. An IP is routed when it arrives. */
final class PluginMapping implements Mapping, ClusterView {
  private final Context context;
  private final CompCluster cluster;
  private final List<Integer> cells;
  private final ModeMapping guarded;
  private int slot;

  PluginMapping(MappingPlugin plugin, Context context) {
    this.context = context;
    cluster = context.counts().cluster();
    cells = IntStream.range(0, cluster.size()).mapToObj(cluster::cellAt).toList();
    guarded = guarded(plugin, context.plan().scenario(), cluster.cellAt(0));
  }

  static ModeMapping guarded(MappingPlugin plugin, Scenario scenario, int cell) {
    return PluginGuard.around(
        plugin, ModeMapping.class, new PluginSettings(scenario, plugin, cell), plugin::create);
  }

  @Override
  public void arrived(Chunk chunk, int slot) {
    this.slot = slot;
    context
        .router()
        .route(chunk, guarded.choose(this, chunk.user(), chunk.object(), chunk.index()), slot + 1);
  }

  @Override
  public void forwarded(int slot, int user, int object, Mode mode, long addedBits) {
    this.slot = slot;
    guarded.onForwarded(
        this, user, object, mode, context.plan().catalog().units((double) addedBits));
  }

  @Override
  public int slot() {
    return slot;
  }

  @Override
  public List<Integer> cells() {
    return cells;
  }

  @Override
  public int cellOf(int user) {
    return cluster.cellOfUser(user);
  }

  @Override
  public boolean isCached(int cell, int object) {
    return context.counts().isUsable(member(cell), object);
  }

  @Override
  public double backlog(int cell, int object) {
    return context
        .plan()
        .catalog()
        .units((double) context.counts().stationBits(member(cell), object));
  }

  private int member(int cell) {
    int member = cluster.memberOfCell(cell);
    if (member < 0) {
      throw new IllegalArgumentException(
          "cell " + cell + " is not one of this cluster's, " + cells);
    }
    return member;
  }
}
