package org.phycache.deploy.results.page;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;

/** The titles, axes, fonts and colours of a picture. */
final class PngStyle {
  static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

  private static final Color CLEAR = new Color(0, 0, 0, 0);

  private PngStyle() {}

  static void apply(Plot plot, XYChart chart) {
    chart.setTitle(plot.figure().title());
    chart.setXAxisTitle(plot.x().label());
    chart.setYAxisTitle(plot.y().label());
    XYStyler style = chart.getStyler();
    style.setLocale(Locale.ROOT).setChartTitlePadding(9);
    style.setYAxisLabelAlignment(XYStyler.TextAlignment.Right);
    style.setChartBackgroundColor(Color.WHITE).setChartPadding(14).setMarkerSize(7);
    style.setChartTitleFont(
        TEXT.deriveFont(
            Font.BOLD,
            Math.max(9f, Math.min(14f, 1000f / Math.max(1, plot.figure().title().length())))));
    style
        .setLegendFont(TEXT)
        .setLegendBorderColor(CLEAR)
        .setLegendPosition(Styler.LegendPosition.OutsideE);
    style.setAxisTitleFont(TEXT.deriveFont(13f)).setAxisTickLabelsFont(TEXT);
    style.setPlotGridLinesColor(new Color(0xe4e7ea)).setPlotGridLinesStroke(new BasicStroke(0.7f));
    style
        .setPlotGridLinesVisible(!plot.square())
        .setPlotTicksMarksVisible(false)
        .setAxisTicksLineVisible(false)
        .setPlotMargin(0);
    style.setPlotBorderColor(Color.GRAY).setPlotContentSize(0.96);
    style
        .setXAxisLogarithmic(plot.x().log())
        .setXAxisMin(plot.x().min())
        .setXAxisMax(plot.x().max());
    style
        .setYAxisLogarithmic(plot.y().log())
        .setYAxisMin(plot.y().min())
        .setYAxisMax(plot.y().max());
    style
        .setXAxisTickLabelsFormattingFunction(PngStyle::tick)
        .setYAxisTickLabelsFormattingFunction(PngStyle::tick);
    if (!plot.x().categories().isEmpty()) {
      // The numbers keep their room, and the overlay writes the names there.
      style
          .setXAxisTickLabelsColor(CLEAR)
          .setXAxisTickMarksColor(CLEAR)
          .setPlotGridVerticalLinesVisible(false);
    }
  }

  private static String tick(double value) {
    return Math.abs(value) < 1e-14
        ? "0"
        : new BigDecimal(value, new MathContext(10)).stripTrailingZeros().toPlainString();
  }
}
