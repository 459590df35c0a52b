package org.phycache.deploy.live.http;

import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.phycache.deploy.engine.input.ServedFile;

/** A file's media type, by its extension. */
final class ContentTypes {
  /** Those of players and pages, which JDK 17 lacks or which a later one names otherwise. */
  private static final Map<String, String> OWN =
      Map.ofEntries(
          Map.entry("m3u8", "application/vnd.apple.mpegurl"),
          Map.entry("mpd", "application/dash+xml"),
          Map.entry("ts", "video/mp2t"),
          Map.entry("m4s", "video/iso.segment"),
          Map.entry("mp4", "video/mp4"),
          Map.entry("m4v", "video/mp4"),
          Map.entry("m4a", "audio/mp4"),
          Map.entry("mkv", "video/matroska"),
          Map.entry("webm", "video/webm"),
          Map.entry("vtt", "text/vtt"),
          Map.entry("js", "text/javascript"),
          Map.entry("mjs", "text/javascript"),
          Map.entry("css", "text/css"),
          Map.entry("json", "application/json"),
          Map.entry("wasm", "application/wasm"),
          Map.entry("avif", "image/avif"),
          Map.entry("webp", "image/webp"),
          Map.entry("m3u", "audio/mpegurl"),
          Map.entry("m2ts", "video/mp2t"),
          Map.entry("cmfv", "video/mp4"),
          Map.entry("cmfa", "audio/mp4"),
          Map.entry("cmft", "application/mp4"),
          Map.entry("xhtml", "application/xhtml+xml"),
          Map.entry("md", "text/markdown"),
          Map.entry("csv", "text/csv"),
          Map.entry("srt", "application/x-subrip"),
          Map.entry("opus", "audio/ogg"),
          Map.entry("ico", "image/vnd.microsoft.icon"),
          Map.entry("ttf", "font/ttf"),
          Map.entry("otf", "font/otf"),
          Map.entry("woff", "font/woff"),
          Map.entry("woff2", "font/woff2"));

  private static final int JUDGED_BYTES = 65_536;

  private ContentTypes() {}

  /** Text is declared UTF-8 if it starts as such. Any other may name its own encoding. */
  static String of(String name, ServedFile file) {
    String type = of(name);
    if (!type.startsWith("text/")) {
      return type;
    }
    ByteBuffer start = ByteBuffer.wrap(file.read(0, (int) Math.min(JUDGED_BYTES, file.bytes())));
    boolean other =
        StandardCharsets.UTF_8
            .newDecoder()
            .decode(start, CharBuffer.allocate(JUDGED_BYTES), file.bytes() <= JUDGED_BYTES)
            .isError();
    return other ? type : type + "; charset=utf-8";
  }

  static String of(String name) {
    String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return Objects.requireNonNullElse(
        OWN.getOrDefault(extension, URLConnection.guessContentTypeFromName("a." + extension)),
        "application/octet-stream");
  }
}
