package org.phycache.deploy.study.theory;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.phycache.common.metrics.Stability;
import org.phycache.deploy.results.folder.ResultKind;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Axis;
import org.phycache.deploy.results.page.Block;
import org.phycache.deploy.results.page.Chart;
import org.phycache.deploy.results.page.Chart.Sample;
import org.phycache.deploy.results.page.Chart.Series;
import org.phycache.deploy.results.page.Chart.Style;
import org.phycache.deploy.results.page.Page;
import org.phycache.deploy.results.page.PageFiles;
import org.phycache.theory.DofNetwork;
import org.phycache.theory.MaxDof;

/** Draws the largest DoF against the backhaul, the cache size and the skew. */
public final class DofPlots {
  private static final String JSON = ResultKind.DOF.marker();
  private static final List<String> FIGURES = List.of("dof-backhaul", "dof-cache", "dof-skew");
  private static final int STEPS = 40;
  private static final Chart.Mean EXACT = new Chart.Mean(null, Stability.STABLE, false, false);

  private DofPlots() {}

  /** Writes the page, its figures and the answer. Only {@code force} replaces a file. */
  public static void write(
      DofAnswer config,
      Answer answer,
      Path out,
      boolean force,
      Set<Path> inputs,
      Consumer<String> warnings) {
    PageFiles.publish(
        page(config, answer),
        FIGURES,
        Map.of(JSON, answer.render(true)),
        ResultKind.DOF,
        out,
        force,
        inputs,
        warnings);
  }

  private static Page page(DofAnswer config, Answer answer) {
    DofNetwork network = config.network();
    double miss = config.missShare();
    double reach = Math.max(network.backhaulDof(), network.cells() * network.compDof() * miss);
    List<Block> figures =
        List.of(
            curve(
                0,
                "backhaul (DoF)",
                upTo(reach > 0 ? 1.25 * reach : 1),
                backhaul -> DofAnswer.dof(network.withBackhaul(backhaul), miss)),
            curve(
                1,
                "cache size (objects)",
                upTo(config.objects()).map(Math::rint).distinct(),
                size ->
                    DofAnswer.dof(
                        network,
                        MaxDof.zipfMissShare(config.objects(), (int) size, config.skew()))),
            curve(
                2,
                "Zipf skew",
                upTo(Math.max(2, config.skew())),
                skew ->
                    DofAnswer.dof(
                        network,
                        MaxDof.zipfMissShare(config.objects(), config.cacheSize(), skew))));
    String setting =
        Text.format(
            "%d cells, %d objects, cache %d, skew %s; DoF: CoMP %s, coordinated %s, backhaul %s",
            network.cells(),
            config.objects(),
            config.cacheSize(),
            Text.plain(config.skew()),
            Answer.digits(network.compDof()),
            Answer.digits(network.coordinatedDof()),
            Answer.digits(network.backhaulDof()));
    return new Page(
        "Degrees of freedom",
        setting,
        List.of(
            new Page.Section("This network", List.of(new Block.Code(answer.render(false)))),
            new Page.Section("One parameter at a time", figures)));
  }

  private static DoubleStream upTo(double most) {
    return IntStream.rangeClosed(0, STEPS).mapToDouble(step -> most * step / STEPS);
  }

  private static Chart curve(int figure, String label, DoubleStream xs, DoubleUnaryOperator dof) {
    List<Sample> points = xs.mapToObj(x -> new Sample(x, dof.applyAsDouble(x), EXACT)).toList();
    return new Chart(
        FIGURES.get(figure),
        "DoF against " + label,
        Axis.fitted(label),
        Axis.logIfWide("DoF per user"),
        List.of(new Series("dual mode", Style.MARKED, points)));
  }
}
