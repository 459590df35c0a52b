package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.phycache.deploy.results.folder.Text;
import org.phycache.deploy.results.page.Page.Section;
import org.phycache.deploy.results.page.Plot.Mark;

/** A page as one HTML file that holds its own style, scripts and data. */
final class Html {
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
  private final Palette palette = new Palette();

  private Html() {}

  static String of(Page page) throws IOException {
    Html html = new Html();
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
    for (String script : List.of(PageFiles.ECHARTS, "report.js")) {
      html.out.append("<script>\n").append(resource(script)).append("\n</script>\n");
    }
    return html.out.append("</body>\n</html>\n").toString();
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
    List<Plot> panels = Plot.of(figure, palette);
    Plot plot = Plot.merged(panels);
    String kind =
        figure instanceof Panels
            ? "panels"
            : figure instanceof CellMap map && map.cells().size() > SMALL_MAP ? "large" : "plain";
    out.append("<figure class=\"").append(kind).append("\">\n");
    element("figcaption", figure.title());
    for (Plot panel : panels) {
      out.append("<div class=\"panel\">");
      if (figure instanceof Panels) {
        element("h3", panel.figure().title());
      }
      out.append("<div class=\"chart\" role=\"img\" aria-label=\"")
          .append(escape(panel.figure().title()))
          .append("\"></div>\n<script type=\"application/json\">")
          .append(PlotJson.of(panel))
          .append("</script></div>\n");
    }
    out.append("<ul>\n");
    for (Plot.Key key : plot.keys()) {
      String colour = key.look().colour();
      out.append(
          Text.format(
              "<li><svg viewBox=\"-2 -2 4 4\"><path d=\"%s\" fill=\"%s\""
                  + " stroke=\"%s\"/>%s</svg>%s</li>\n",
              key.mark() == Mark.NONE ? "M-2 0H2" : PlotJson.path(key.look().symbol()),
              key.mark() == Mark.HOLLOW ? "#fff" : colour,
              colour,
              key.mark() == Mark.RINGED
                  ? "<circle r=\"1.8\" fill=\"none\" stroke=\"" + colour + "\"/>"
                  : "",
              escape(key.label())));
    }
    if (!plot.note().isEmpty()) {
      element("li", plot.note());
    }
    out.append("</ul>\n</figure>\n");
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
