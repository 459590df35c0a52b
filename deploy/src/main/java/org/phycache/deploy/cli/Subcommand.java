package org.phycache.deploy.cli;

import static java.util.Objects.requireNonNull;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.phycache.error.BadInput;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** What every command has: results on one stream, and notes, warnings and progress on the other. */
abstract class Subcommand implements Callable<Integer> {
  @Spec private @Nullable CommandSpec spec;

  static int within(String flag, long value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInput(
          flag, value + " is out of range", "Give a number from " + least + " to " + most + ".");
    }
    return (int) value;
  }

  void print(String result) {
    out().print(result);
    out().flush();
  }

  void note(String line) {
    err().println(line);
  }

  void warn(String warning) {
    note("warning: " + warning);
  }

  Progress progress(String job, long total) {
    return Progress.open(err(), job, total);
  }

  PrintWriter out() {
    return requireNonNull(spec).commandLine().getOut();
  }

  PrintWriter err() {
    return requireNonNull(spec).commandLine().getErr();
  }
}
