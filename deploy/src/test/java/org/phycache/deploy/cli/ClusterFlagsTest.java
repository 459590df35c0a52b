package org.phycache.deploy.cli;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterFlagsTest {
  @TempDir Path folder;

  @Test
  void aTakenPortIsNamed() throws IOException {
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      String endpoint = "127.0.0.1:" + taken.getLocalPort();

      Cli.run("node", "--role", "bs", "--bind", endpoint)
          .assertRefused(endpoint, "in use", "free port");
    }
  }

  /** The guard comes before any socket is opened. The address is reserved for documentation. */
  @Test
  void beyondLoopbackANodeNeedsTlsOrTheUsersWord() {
    Cli.run("node", "--role", "bs", "--bind", "192.0.2.1:2551")
        .assertRefused("not loopback", "--tls", "--insecure");
  }

  @Test
  void badFlagsAreRefused() {
    Cli.run("node", "--role", "bs", "--bind", "0.0.0.0:2551")
        .assertRefused("no address that others can call");
    Cli.run("node", "--role", "bs", "--bind", "2551").assertRefused("HOST:PORT");
    Cli.run("node", "--role", "router").assertRefused("--role");
    Cli.run("node", "--role", "bs", "--tls", folder).assertRefused("node.p12", "phycache certs");
    Cli.run("run", "--jvms", "0").assertRefused("from 1 to 15");
    Cli.run("run", "--tls", folder).assertRefused("--seed-nodes");
  }

  @Test
  void payloadsThatCannotFitTheHeapAreRefused() {
    Cli.run("run", "--set", "library.payloads=true", "--set", "library.object-size=1GB")
        .assertRefused("JAVA_OPTS");
  }
}
