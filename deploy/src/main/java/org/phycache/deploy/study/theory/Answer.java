package org.phycache.deploy.study.theory;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.common.config.Scenario;
import org.phycache.common.metrics.FrameRow;
import org.phycache.common.metrics.Summary;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.Text;

/** The result of a theory command, for scripts and for people. */
public final class Answer {
  private final ObjectNode json = Json.object();
  private final List<List<String>> rows = new ArrayList<>();
  private final StringBuilder appendix = new StringBuilder();

  Answer() {}

  /** Adds a figure. One that is not finite is null in JSON. */
  Answer number(String field, String label, double value) {
    json.put(field, Double.isFinite(value) ? Double.valueOf(value) : null);
    return row(label, Double.isFinite(value) ? digits(value) : "unlimited");
  }

  Answer word(String field, String label, String value) {
    json.put(field, value);
    return row(label, value);
  }

  Answer flag(String field, String label, boolean value) {
    json.put(field, value);
    return row(label, value ? "yes" : "no");
  }

  /** Adds a list, whose text follows the figures. */
  Answer list(String field, List<?> values, String text) {
    json.putPOJO(field, values);
    appendix.append('\n').append(text);
    return this;
  }

  public String render(boolean asJson) {
    return asJson
        ? Json.render(json)
        : Text.table(rows.get(0), rows.subList(1, rows.size())) + appendix;
  }

  static String digits(double value) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(4)).stripTrailingZeros();
    return value == 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e7)
        ? rounded.toPlainString()
        : Text.format("%.3e", value);
  }

  private Answer row(String label, String value) {
    rows.add(List.of(label, value));
    return this;
  }

  /** Runs the scenarios that an analysis is compared with. */
  @FunctionalInterface
  public interface Runner {
    /** Runs one, which progress reports call {@code name}. */
    Summary run(String name, Scenario scenario, Consumer<FrameRow> frames);
  }
}
