package org.phycache.deploy.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.phycache.deploy.results.RunReport;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.ResultKind;
import org.phycache.deploy.results.page.Page;
import org.phycache.deploy.results.page.PageFiles;
import org.phycache.deploy.study.report.StudyFiles;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.error.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code phycache report}. */
@Command(name = "report", description = "Make the report and figures of a result folder again.")
final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The --out folder of a run or of a sweep.")
  private Path path = Path.of("");

  @Override
  public Integer call() {
    ResultKind kind = ResultKind.SWEEP.isIn(path) ? ResultKind.SWEEP : ResultKind.RUN;
    if (!kind.isIn(path)) {
      throw new BadInput(
          path.toString(),
          "there is neither summary.json nor sweep.json here",
          "Name the --out folder of a run or a sweep.");
    }
    try {
      if (kind == ResultKind.SWEEP) {
        Results results = Results.read(path);
        try (ResultFolder folder =
            ResultFolder.open(path, kind, StudyFiles::isName, true, Set.of())) {
          StudyFiles.publish(results, folder, path, this::warn);
        }
      } else {
        Page page = RunReport.read(path, path);
        try (ResultFolder folder =
            ResultFolder.open(path, kind, RunReport.FILES::contains, true, Set.of())) {
          folder.publish(PageFiles.write(page, folder.drafts(), this::warn));
        }
      }
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
    print(path.resolve(PageFiles.HTML) + "\n");
    return Main.DONE;
  }
}
