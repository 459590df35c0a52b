package org.phycache.deploy.results.page;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.ResultKind;

/** Saves a page as report.html, and each of its figures as pictures and as data. */
public final class PageFiles {
  /** The resource that holds the pages' chart library. */
  public static final String ECHARTS =
      "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js";

  /** The resource that draws the maps of reports and of the live page. */
  public static final String MAP = "/org/phycache/deploy/results/page/map.js";

  public static final String HTML = "report.html";

  private static final String TABLES = "tables.tex";

  /** In points. A picture is for the screen, and has room for more than a column has. */
  private static final double PICTURE_WIDTH = 420;

  private static final Pattern NAME = Pattern.compile("[a-z0-9][a-z0-9-]*");

  private PageFiles() {}

  /** As {@link #write(Page, Path, Consumer)}, with warnings on standard error. */
  public static List<String> write(Page page, Path folder) throws IOException {
    return write(page, folder, warning -> System.err.println("warning: " + warning));
  }

  /**
   * Writes flat into a folder that exists. A JDK that cannot draw costs only the pictures.
   *
   * @return the names of the files written, the page's last
   */
  public static List<String> write(Page page, Path folder, Consumer<String> warnings)
      throws IOException {
    List<Figure> figures = figures(page);
    List<String> names = new ArrayList<>();
    Palette palette = new Palette();
    Map<String, Plot> plots = new LinkedHashMap<>();
    for (Figure figure : figures) {
      plots.put(figure.name(), figure.plot(palette));
      figure.writeCsv(folder.resolve(figure.name() + ".csv"));
      names.add(figure.name() + ".csv");
    }
    // Unlike writeString, this replaces half a surrogate pair instead of failing on it.
    Files.write(folder.resolve(HTML), Html.of(page, plots).getBytes(StandardCharsets.UTF_8));
    Files.write(folder.resolve(TABLES), Latex.of(page).getBytes(StandardCharsets.UTF_8));
    names.add(TABLES);
    names.addAll(writePictures(figures, plots, folder, warnings));
    names.add(HTML);
    return names;
  }

  /**
   * Makes a result folder of a page and some texts, by their files' names. Only {@code force}
   * replaces a file.
   */
  public static void publish(
      Page page,
      List<String> figureNames,
      Map<String, String> texts,
      ResultKind kind,
      Path out,
      boolean force,
      Set<Path> inputs,
      Consumer<String> warnings) {
    List<String> names = new ArrayList<>(new TreeSet<>(texts.keySet()));
    try (ResultFolder folder =
        ResultFolder.open(
            out,
            kind,
            name -> names(figureNames).contains(name) || texts.containsKey(name),
            force,
            inputs)) {
      for (Map.Entry<String, String> text : texts.entrySet()) {
        Files.writeString(folder.draft(text.getKey()), text.getValue());
      }
      names.addAll(write(page, folder.drafts(), warnings));
      folder.publish(names);
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(out, e);
    }
  }

  /** Every file that a page with figures of these names may have. */
  public static List<String> names(List<String> figureNames) {
    return Stream.concat(
            figureNames.stream()
                .flatMap(
                    name -> Stream.of("csv", "svg", "pdf", "png").map(type -> name + "." + type)),
            Stream.of(TABLES, HTML))
        .toList();
  }

  private static List<String> writePictures(
      List<Figure> figures, Map<String, Plot> plots, Path folder, Consumer<String> warnings)
      throws IOException {
    // Otherwise AWT would call on whatever display the environment names.
    System.setProperty("java.awt.headless", "true");
    List<String> names = new ArrayList<>();
    try (Typeface type = new Typeface()) {
      for (Figure figure : figures) {
        Sketch column = Sheet.of(requireNonNull(plots.get(figure.name())), type, Sheet.COLUMN, "");
        names.add(save(figure, "svg", Svg.of(column, figure.title()), folder));
        names.add(save(figure, "pdf", Pdf.of(column, type), folder));
      }
      Png png = new Png(type);
      for (Figure figure : figures) {
        Sketch picture =
            Sheet.of(requireNonNull(plots.get(figure.name())), type, PICTURE_WIDTH, figure.title());
        names.add(save(figure, "png", png.of(picture), folder));
      }
    } catch (LinkageError | InternalError | RuntimeException e) {
      // Which of these a JDK without fonts or without AWT throws depends on its version.
      warnings.accept(
          "cannot draw every picture ("
              + e
              + "). The page and its CSV files are complete. Install a whole JDK, fontconfig and a"
              + " font, such as fonts-dejavu-core.");
    }
    return names;
  }

  private static String save(Figure figure, String type, byte[] content, Path folder)
      throws IOException {
    String name = figure.name() + "." + type;
    Files.write(folder.resolve(name), content);
    return name;
  }

  private static List<Figure> figures(Page page) {
    List<Figure> figures =
        page.sections().stream()
            .flatMap(section -> section.blocks().stream())
            .filter(Figure.class::isInstance)
            .map(Figure.class::cast)
            .toList();
    Set<String> seen = new HashSet<>();
    for (Figure figure : figures) {
      if (!NAME.matcher(figure.name()).matches() || !seen.add(figure.name())) {
        throw new IllegalArgumentException("not a plain and unique name: " + figure.name());
      }
    }
    return figures;
  }
}
