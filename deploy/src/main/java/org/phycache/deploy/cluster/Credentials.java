package org.phycache.deploy.cluster;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.phycache.common.text.TextFiles;
import org.phycache.error.BadInput;

/**
 * A folder with what mutual TLS needs: a node's key, the authority it trusts, and their password.
 */
public final class Credentials {
  static final String KEY_STORE = "node.p12";
  static final String TRUST_STORE = "trust.p12";
  static final String PASSWORD = "password";

  private static final int HANDSHAKE_MILLIS = 3000;

  private final Path folder;
  private final String password;
  private final SSLContext context;

  private Credentials(Path folder) throws IOException, GeneralSecurityException {
    this.folder = folder;
    password = TextFiles.readSmall(folder.resolve(PASSWORD), 1024).content().strip();
    KeyStore own = load(folder.resolve(KEY_STORE), password);
    for (String alias : Collections.list(own.aliases())) {
      ((X509Certificate) own.getCertificate(alias)).checkValidity();
    }
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(own, password.toCharArray());
    TrustManagerFactory trust =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(load(folder.resolve(TRUST_STORE), password));
    context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
  }

  public static Credentials read(Path folder) {
    String cure = "Give --tls a folder made by: phycache certs DIR";
    for (String name : List.of(KEY_STORE, TRUST_STORE, PASSWORD)) {
      if (!Files.isReadable(folder.resolve(name))) {
        throw new BadInput(folder.toString(), "cannot read " + name + " here", cure);
      }
    }
    try {
      return new Credentials(folder);
    } catch (IOException | GeneralSecurityException e) {
      throw new BadInput(
          folder.toString(), "these certificates are not usable (" + e.getMessage() + ")", cure);
    }
  }

  static KeyStore load(Path file, String password) throws IOException, GeneralSecurityException {
    return KeyStore.getInstance(file.toFile(), password.toCharArray());
  }

  Map<String, Object> akkaSettings() {
    String engine = "akka.remote.artery.ssl.config-ssl-engine.";
    return Map.of(
        "akka.remote.artery.transport",
        "tls-tcp",
        engine + "key-store",
        folder.resolve(KEY_STORE).toString(),
        engine + "trust-store",
        folder.resolve(TRUST_STORE).toString(),
        engine + "key-store-password",
        password,
        engine + "key-password",
        password,
        engine + "trust-store-password",
        password);
  }

  /** Refuses a seed with a certificate from another authority. Akka would only keep trying. */
  void checkAcceptedBy(Endpoint seed, InetAddress address) {
    try (SSLSocket socket = (SSLSocket) context.getSocketFactory().createSocket()) {
      socket.connect(new InetSocketAddress(address, seed.port()), HANDSHAKE_MILLIS);
      socket.setSoTimeout(HANDSHAKE_MILLIS);
      socket.startHandshake();
    } catch (IOException e) {
      // Anything else may mean only that the seed has not started yet.
      if (e.getCause() instanceof CertificateException) {
        throw new BadInput(
            folder.toString(),
            "this certificate is refused: " + seed + " has one from another authority",
            "Copy one folder, made by phycache certs, to every node.");
      }
    }
  }
}
