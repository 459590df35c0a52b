package org.phycache.deploy.results.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Objects;
import java.util.stream.Collectors;
import org.phycache.deploy.results.folder.Text;
import org.phycache.server.channel.Point;

/** Writes a sketch as SVG, with its text as text. */
final class Svg {
  private Svg() {}

  static byte[] of(Sketch sketch, String title) {
    StringBuilder out =
        new StringBuilder(
            Text.format(
                """
                <svg xmlns="http://www.w3.org/2000/svg" width="%1$.2fpt" height="%2$.2fpt" viewBox="0 0 %1$.2f %2$.2f" \
                font-family="Liberation Sans, Arial, Helvetica, sans-serif" stroke-linejoin="round">
                <title>%3$s</title>
                <rect width="100%%" height="100%%" fill="#ffffff"/>
                """,
                sketch.width(),
                sketch.height(),
                Html.escape(title.replaceAll("[\\p{Cc}\\p{Cs}\\p{Cn}]", " "))));
    for (Sketch.Item item : sketch.items()) {
      out.append(
          item instanceof Sketch.Outline outline ? outline(outline) : label((Sketch.Label) item));
    }
    return out.append("</svg>\n").toString().getBytes(UTF_8);
  }

  private static String outline(Sketch.Outline outline) {
    return Text.format(
        "<path d=\"%s\" stroke=\"%s\" stroke-width=\"%.2f\" fill=\"%s\"%s/>\n",
        outline.points().stream()
            .map(Svg::place)
            .collect(Collectors.joining("L", "M", outline.fill() == null ? "" : "Z")),
        outline.colour(),
        outline.thickness(),
        Objects.requireNonNullElse(outline.fill(), "none"),
        outline.dashes().isEmpty()
            ? ""
            : outline.dashes().stream()
                .map(Text::plain)
                .collect(Collectors.joining(" ", " stroke-dasharray=\"", "\"")));
  }

  private static String label(Sketch.Label label) {
    return Text.format(
        "<text transform=\"translate(%s)%s\" font-size=\"%s\">%s</text>\n",
        place(label.start()),
        label.upright() ? " rotate(-90)" : "",
        Text.plain(label.size()),
        Html.escape(label.text()));
  }

  private static String place(Point point) {
    return Math.rint(100 * point.x()) / 100 + " " + Math.rint(100 * point.y()) / 100;
  }
}
