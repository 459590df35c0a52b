package org.phycache.deploy.cli;

import java.nio.file.Path;
import org.phycache.deploy.cluster.KeyFolder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code phycache certs}. */
@Command(name = "certs", description = "Make the certificates for a cluster with mutual TLS.")
final class CertsCommand extends Subcommand {
  @Parameters(paramLabel = "DIR", description = "The folder to make, for --tls on every node.")
  private Path folder = Path.of("");

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "How long they are valid. Default: 365.")
  private int days = 365;

  @Option(names = "--force", description = "Replace earlier certificates in the folder.")
  private boolean force;

  @Override
  public Integer call() {
    KeyFolder.create(folder, within("--days", days, 1, KeyFolder.MAX_DAYS), force);
    print("Made " + folder + ". Copy it to every node, keep it secret, and name it in --tls.\n");
    return Main.DONE;
  }
}
