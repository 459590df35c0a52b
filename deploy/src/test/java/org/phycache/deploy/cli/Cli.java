package org.phycache.deploy.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.Stream;
import org.phycache.deploy.results.folder.Json;

/** One use of the command line, in this JVM. */
public record Cli(int status, String out, String err) {
  public static Cli run(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        Main.commandLine()
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(arguments).map(Object::toString).toArray(String[]::new));
    return new Cli(status, out.toString(), err.toString());
  }

  public JsonNode json() throws IOException {
    assertThat(status).as(err).isZero();
    return Json.parse(out);
  }

  /** Asserts a refusal: status 2, no result, no stack trace, and a message with all these parts. */
  public void assertRefused(String... parts) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(out).isEmpty();
    assertThat(err).contains(parts).doesNotContain("\tat ");
  }
}
