package org.phycache.deploy.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.phycache.deploy.results.RunReport;
import org.phycache.deploy.results.folder.ResultFolder;
import org.phycache.deploy.results.folder.ResultKind;
import org.phycache.deploy.results.page.PageFiles;
import org.phycache.deploy.study.report.StudyFiles;
import org.phycache.deploy.study.sweep.Results;
import org.phycache.error.BadInput;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code phycache report}. */
@Command(name = "report", description = "Make the report and figures of a result folder again.")
final class ReportCommand implements Callable<Integer> {
  @Parameters(paramLabel = "DIR", description = "The --out folder of a run or of a sweep.")
  private Path path = Path.of("");

  @Mixin private Terminal terminal = new Terminal();

  @Override
  public Integer call() {
    ResultKind kind = ResultKind.SWEEP.isIn(path) ? ResultKind.SWEEP : ResultKind.RUN;
    if (!kind.isIn(path)) {
      throw new BadInput(
          path.toString(),
          "there is neither summary.json nor sweep.json here",
          "Name the --out folder of a run or a sweep.");
    }
    try (ResultFolder folder = ResultFolder.open(path, kind, List.of())) {
      if (kind == ResultKind.SWEEP) {
        StudyFiles.publish(Results.read(path), folder, path, terminal::warn);
      } else {
        folder.publish(
            PageFiles.write(RunReport.read(path, path), folder.drafts(), terminal::warn));
      }
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(path, e);
    }
    terminal.printResult(path.resolve(PageFiles.HTML) + "\n");
    return Main.DONE;
  }
}
