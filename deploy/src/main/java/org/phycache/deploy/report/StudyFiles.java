package org.phycache.deploy.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.phycache.deploy.output.ResultFolder;
import org.phycache.deploy.page.PageFiles;
import org.phycache.deploy.sweep.ResultTables;
import org.phycache.deploy.sweep.Results;
import org.phycache.deploy.sweep.Study;

/** The files that are made from a study's runs: its tables, its report and its figures. */
public final class StudyFiles {
  private StudyFiles() {}

  public static void publish(
      Results results, ResultFolder folder, Path path, Consumer<String> warnings) {
    try {
      Path drafts = folder.drafts();
      List<String> names = new ArrayList<>(ResultTables.write(results, drafts));
      if (results.study().kind().equals(Study.SWEEP)) {
        Files.writeString(folder.draft("scenario.conf"), results.study().grids().get(0).scenario());
        names.add("scenario.conf");
      }
      names.addAll(PageFiles.write(SweepReport.of(results, path), drafts, warnings));
      folder.publish(names);
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
  }
}
