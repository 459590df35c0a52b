package org.phycache.deploy.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.phycache.deploy.results.folder.ResultFolder;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code phycache completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands, flags and keys in bash and zsh.",
    footer = {"", "Example:", "  eval \"$(phycache completion)\""})
final class CompletionCommand extends Subcommand {
  private static final String NO_SPACE_AFTER_A_KEY =
      """

      # The value follows KEY= with no space between.
      if [ -n "${ZSH_VERSION-}" ]; then
        function _phycache_with_keys() {
          local option=default
          if [[ ${words[CURRENT-1]} == --set ]]; then option=nospace; fi
          _bash_complete -o $option -F _complete_phycache
        }
        compdef _phycache_with_keys phycache
      else
        function _phycache_with_keys() {
          _complete_phycache "$@"
          if [[ ${COMPREPLY[0]-} == *= ]]; then compopt -o nospace 2>/dev/null; fi
        }
        complete -F _phycache_with_keys -o default phycache
      fi
      """;

  @Option(names = "--out", paramLabel = "FILE", description = "Write the script here instead.")
  private @Nullable Path out;

  @Override
  public Integer call() {
    // On Windows, picocli ends some lines with a carriage return, which bash cannot read.
    String script =
        AutoComplete.bash("phycache", Main.commandLine()).replace("\r", "") + NO_SPACE_AFTER_A_KEY;
    if (out == null) {
      print(script);
      return Main.DONE;
    }
    try {
      Files.writeString(out, script);
    } catch (IOException e) {
      throw ResultFolder.cannotWrite(out, e);
    }
    return Main.DONE;
  }
}
