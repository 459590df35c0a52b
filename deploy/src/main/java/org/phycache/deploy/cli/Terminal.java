package org.phycache.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's two streams. */
@CommandLine.Command
final class Terminal {
  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  void printResult(String text) {
    out().print(text);
    out().flush();
  }

  PrintWriter out() {
    return requireNonNull(command).commandLine().getOut();
  }

  void note(String line) {
    err().println(line);
  }

  void warn(String warning) {
    err().println("warning: " + warning);
  }

  PrintWriter err() {
    return requireNonNull(command).commandLine().getErr();
  }
}
