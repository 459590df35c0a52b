package org.phycache.deploy.live.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.buffer.Unpooled;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Date;
import org.phycache.deploy.live.gateway.Refusal;

/** The responses that are whole at once, and the headers that all responses have. */
final class Responses {
  /**
   * A served page shares the live page's origin, so that it may fetch the files beside it while
   * other sites may not. This keeps its scripts to /u/, and lets them open no window or frame that
   * is free of the same rule.
   */
  private static final String CONFINED =
      "sandbox allow-scripts allow-same-origin allow-modals allow-downloads allow-presentation;"
          + " connect-src *:*/u/ blob: data:; frame-src *:*/u/ blob: data:; object-src 'none';"
          + " form-action 'none'";

  private static final String LIVE_PAGE =
      "default-src 'self'; img-src data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

  private Responses() {}

  static <T extends HttpResponse> T common(T response, String type, long bytes) {
    response
        .headers()
        .set("Date", DateFormatter.format(Date.from(Instant.now())))
        .set("Content-Type", type)
        .set("Content-Length", bytes)
        // A browser's own cache would keep requests from the emulated network.
        .set("Cache-Control", "no-store")
        .set("X-Content-Type-Options", "nosniff")
        .set("Referrer-Policy", "no-referrer")
        .set("Content-Security-Policy", CONFINED);
    return response;
  }

  static FullHttpResponse of(int status, String type, byte[] body) {
    return common(
        new DefaultFullHttpResponse(
            HttpVersion.HTTP_1_1, HttpResponseStatus.valueOf(status), Unpooled.wrappedBuffer(body)),
        type,
        body.length);
  }

  static FullHttpResponse text(int status, String text) {
    return of(status, "text/plain; charset=utf-8", (text + "\n").getBytes(UTF_8));
  }

  static FullHttpResponse of(Refusal refusal) {
    FullHttpResponse response = text(refusal.status(), String.valueOf(refusal.getMessage()));
    return refusal.status() == 401 ? with(response, "WWW-Authenticate", "Bearer") : response;
  }

  static FullHttpResponse with(FullHttpResponse response, String header, String value) {
    response.headers().set(header, value);
    return response;
  }

  /** One of the live page's own files. */
  static FullHttpResponse asset(String resource) {
    try (InputStream in = requireNonNull(Responses.class.getResourceAsStream(resource), resource)) {
      FullHttpResponse response =
          of(200, ContentTypes.of(resource) + "; charset=utf-8", in.readAllBytes());
      return resource.endsWith(".html")
          ? with(response, "Content-Security-Policy", LIVE_PAGE)
          : response;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
