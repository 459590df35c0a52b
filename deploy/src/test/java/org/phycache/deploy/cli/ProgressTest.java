package org.phycache.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;

class ProgressTest {
  @Test
  void aTerminalGetsABarThatIsWipedAtTheEnd() {
    StringWriter err = new StringWriter();

    try (Progress progress = new Progress(new PrintWriter(err), "run", 1000, true)) {
      progress.stepTo(500);
    }

    assertThat(err.toString()).contains("run  50% [=").endsWith(" \r");
  }
}
