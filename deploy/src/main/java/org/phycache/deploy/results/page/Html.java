package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Page.Section;

/** A page as one HTML file that holds its own style, scripts and data. */
final class Html {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final int SHORT_CELL = 12;

  /** A map of more cells has a row to itself. */
  private static final int SMALL_MAP = 21;

  /** The policy has the browser refuse every request, whatever the page holds. */
  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private final StringBuilder out = new StringBuilder(FRAME);
  private final Map<String, Plot> plots;

  private Html(Map<String, Plot> plots) {
    this.plots = plots;
  }

  /** {@code plots} has each of the page's figures, by name. */
  static String of(Page page, Map<String, Plot> plots) throws IOException {
    Html html = new Html(plots);
    html.element("title", page.title());
    html.out
        .append("<style>\n")
        .append(resource("report.css"))
        .append("</style>\n</head>\n<body>\n<header>\n");
    html.element("h1", page.title());
    html.element("p", page.subtitle());
    html.out.append(
        "</header>\n"
            + "<noscript>The charts need JavaScript. The PNG files beside this page show the"
            + " same.</noscript>\n");
    for (Section section : page.sections()) {
      html.out.append("<section>\n");
      html.element("h2", section.heading());
      section.blocks().forEach(html::block);
      html.out.append("</section>\n");
    }
    // All maps of a page show one network.
    plots.values().stream()
        .map(Plot::map)
        .filter(Objects::nonNull)
        .findFirst()
        .ifPresent(map -> html.data(" id=\"cells\"", requireNonNull(map).json()));
    html.out
        .append("<script>\n")
        .append(resource(PageFiles.ECHARTS))
        .append("\n</script>\n<script type=\"module\">\n");
    for (String script : List.of(PageFiles.MAP, "report-map.js", "report.js")) {
      html.out.append(resource(script));
    }
    return html.out.append("</script>\n</body>\n</html>\n").toString();
  }

  private void block(Block block) {
    if (block instanceof Block.Paragraph paragraph) {
      element("p", paragraph.text());
    } else if (block instanceof Block.Lead lead) {
      out.append("<p class=\"lead\">").append(escape(lead.text())).append("</p>\n");
    } else if (block instanceof Block.Warning warning) {
      element("aside", warning.text());
    } else if (block instanceof Block.Code code) {
      element("pre", code.text());
    } else if (block instanceof Block.Headlines headlines) {
      headlines(headlines);
    } else if (block instanceof Block.Table table) {
      table(table);
    } else {
      figure((Figure) block);
    }
  }

  private void headlines(Block.Headlines headlines) {
    out.append("<dl>\n");
    for (Block.Headline item : headlines.items()) {
      out.append("<div>");
      element("dt", item.label());
      element("dd", item.value());
      out.append("</div>\n");
    }
    out.append("</dl>\n");
  }

  private void table(Block.Table table) {
    out.append("<div class=\"table\"><table>\n<thead><tr>");
    table.header().forEach(cell -> element("th", cell));
    out.append("</tr></thead>\n<tbody>\n");
    for (List<String> row : table.rows()) {
      out.append("<tr>");
      for (String cell : row) {
        // A number keeps its unit beside it.
        out.append(cell.length() > SHORT_CELL ? "<td>" : "<td class=\"short\">")
            .append(escape(cell))
            .append("</td>\n");
      }
      out.append("</tr>\n");
    }
    out.append("</tbody></table></div>\n");
  }

  private void figure(Figure figure) {
    Plot plot = requireNonNull(plots.get(figure.name()));
    MapGeometry map = plot.map();
    boolean wide = plot.panels().size() > 1 || (map != null && map.cells().size() > SMALL_MAP);
    out.append(wide ? "<figure class=\"wide\">\n" : "<figure>\n");
    element("figcaption", figure.title());
    out.append(
        Text.format(
            "<div class=\"%s\" role=\"group\" aria-label=\"%s\"></div>\n",
            map == null ? "chart" : "map", escape(figure.title())));
    data("", JSON.valueToTree(plot));
    element("p", plot.note());
    out.append("</figure>\n");
  }

  /** Without a less-than sign, no text can end the script element that holds it. */
  private void data(String attributes, JsonNode json) {
    out.append("<script type=\"application/json\"")
        .append(attributes)
        .append('>')
        .append(json.toString().replace("<", "\\u003c"))
        .append("</script>\n");
  }

  private void element(String tag, String text) {
    out.append('<')
        .append(tag)
        .append('>')
        .append(escape(text))
        .append("</")
        .append(tag)
        .append(">\n");
  }

  static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Html.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
