package org.phycache.deploy.study.sweep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.phycache.deploy.cluster.job.JobResult;
import org.phycache.deploy.results.folder.Json;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.ResultKind;
import org.phycache.error.BadInput;
import org.phycache.error.RunFailed;

/**
 * A study on disk: sweep.json, and one summary per finished run. Each appears whole or not at all.
 */
public final class StudyFolder implements AutoCloseable {
  private static final String MANIFEST = ResultKind.SWEEP.marker();

  private static final String RUNS = "runs";

  private final Path path;
  private final ResultFolder folder;

  private StudyFolder(Path path, ResultFolder folder) {
    this.path = path;
    this.folder = folder;
  }

  /**
   * Starts a study, or resumes the same one. With {@code replace}, runs that still fit are kept.
   */
  public static StudyFolder open(Path path, Study study, boolean replace) {
    boolean resumes = Files.exists(path.resolve(MANIFEST));
    List<String> taken = List.of("report.html", "results.csv", "runs.csv", "scenario.conf");
    StudyFolder opened =
        new StudyFolder(
            path,
            ResultFolder.open(path, ResultKind.SWEEP, resumes || replace ? List.of() : taken));
    try {
      if (resumes && !replace && !read(path).isSameAs(study)) {
        throw new BadInput(
            path.toString(),
            "this folder holds a study whose scenario, trace or version was different",
            "Choose another folder, or add --force to replace it. Runs that have not changed are"
                + " kept.");
      }
      Files.createDirectories(path.resolve(RUNS));
      opened.describe(study);
      return opened;
    } catch (IOException e) {
      opened.close();
      throw ResultFolder.cannotWrite(path, e);
    } catch (BadInput | RunFailed e) {
      opened.close();
      throw e;
    }
  }

  public static Study read(Path path) {
    Path file = path.resolve(MANIFEST);
    try {
      JsonNode json = Json.parse(Files.readString(file));
      if (json.path("format").asInt() > Study.FORMAT) {
        throw new BadInput(
            file.toString(), "this was saved by a newer phycache", "Upgrade phycache to open it.");
      }
      if (json instanceof ObjectNode study && !study.has("notes")) {
        // 0.1.0 and 0.2.0 wrote none.
        study.putArray("notes");
      }
      return Json.convert(json, Study.class);
    } catch (IOException e) {
      throw new BadInput(
          file.toString(),
          "this file is damaged",
          "Run the sweep again with --force, which keeps its runs.");
    }
  }

  /** A run's summary. One that is missing or damaged counts as not done. */
  public static Optional<JsonNode> summary(Path path, String id) {
    try {
      return id.matches("\\p{XDigit}+")
          ? Optional.of(Json.parse(Files.readString(runFile(path, id))))
              .filter(json -> json.has("timing"))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public ResultFolder files() {
    return folder;
  }

  public void save(JobResult.Done done) {
    try {
      Files.writeString(folder.draft(done.id() + ".json"), done.summary());
      folder.publish(List.of(done.id() + ".json"), path.resolve(RUNS));
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  @Override
  public void close() {
    folder.close();
  }

  public void describe(Study study) {
    try {
      Files.writeString(folder.draft(MANIFEST), Json.render(Json.tree(study)));
      folder.publish(List.of(MANIFEST));
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }

  public static Path runFile(Path path, String id) {
    return path.resolve(RUNS).resolve(id + ".json");
  }
}
