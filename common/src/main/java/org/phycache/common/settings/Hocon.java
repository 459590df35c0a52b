package org.phycache.common.settings;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigException;
import com.typesafe.config.ConfigFactory;
import com.typesafe.config.ConfigIncludeContext;
import com.typesafe.config.ConfigIncluder;
import com.typesafe.config.ConfigIncluderClasspath;
import com.typesafe.config.ConfigIncluderFile;
import com.typesafe.config.ConfigIncluderURL;
import com.typesafe.config.ConfigObject;
import com.typesafe.config.ConfigOrigin;
import com.typesafe.config.ConfigParseOptions;
import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValue;
import java.io.File;
import java.net.URL;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.phycache.common.text.Excerpt;
import org.phycache.common.text.TextFiles;
import org.phycache.error.BadInput;

/** Parses HOCON, with errors in the project's form and includes limited to local files. */
final class Hocon {
  private static final int MAX_FILE_BYTES = 1 << 24;
  private static final int MAX_INCLUDE_DEPTH = 16;
  private static final Pattern LINE = Pattern.compile(": (\\d+)(-\\d+)?$");

  /** A text's keys, and what its user should know of it. */
  record Parsed(ConfigObject root, List<String> warnings) {}

  private final List<String> warnings = new ArrayList<>();

  private Hocon() {}

  static Parsed parse(Path file) {
    Hocon parser = new Hocon();
    ConfigObject root = parser.resolve(file.toString(), () -> parser.unresolved(file, 0));
    if (root.isEmpty()) {
      parser.warnings.add(file + ": this file sets no key, so the defaults apply.");
    }
    return new Parsed(root, parser.warnings);
  }

  static Parsed parse(String text, String name) {
    Hocon parser = new Hocon();
    return new Parsed(
        parser.resolve(name, () -> parser.unresolved(text, name, Path.of(""), 0)), parser.warnings);
  }

  /** Such as {@code run.conf:12}. */
  static String place(ConfigOrigin origin) {
    return LINE.matcher(origin.description()).replaceFirst(":$1");
  }

  /** The name under which the text that holds {@code value} was parsed. */
  static String source(ConfigValue value) {
    return LINE.matcher(value.origin().description()).replaceFirst("");
  }

  private ConfigObject resolve(String name, Supplier<Config> parser) {
    try {
      Config parsed = parser.get();
      ConfigObject root = parsed.resolve().root();
      for (String variable : EnvironmentUse.in(parsed)) {
        warnings.add(
            "%s: ${%s} comes from the environment. Its value is saved with the results, and shown in the report."
                .formatted(name, variable));
      }
      return root;
    } catch (ConfigException e) {
      ConfigOrigin origin = e.origin();
      String cause = String.valueOf(e.getMessage());
      if (origin != null) {
        cause = cause.replace(origin.description() + ": ", "");
      }
      throw new BadInput(
          origin == null ? name : place(origin),
          "this is not valid HOCON: " + cause.replaceFirst("(?s) \\(if you intended.*", ""),
          "Write key = value, close every bracket, use a decimal point, and put text with"
              + " special characters in double quotes.");
    } catch (StackOverflowError e) {
      throw new BadInput(name, "brackets are nested too deeply", "Check that this is a scenario.");
    }
  }

  private Config unresolved(Path file, int depth) {
    if (depth > MAX_INCLUDE_DEPTH) {
      throw new BadInput(file.toString(), "this file includes itself", "Remove the cycle.");
    }
    TextFiles.Text text = TextFiles.readSmall(file, MAX_FILE_BYTES);
    Config parsed = unresolved(text.content(), file.toString(), file, depth);
    // Comments may be in any code page, since nothing reads them.
    if (text.isGuessed()
        && parsed
            .root()
            .render(ConfigRenderOptions.concise())
            .chars()
            .anyMatch(c -> c > Byte.MAX_VALUE)) {
      warnings.add(
          "%s: this file is not UTF-8, so it is read as %s. If its text comes out wrong, save it as UTF-8."
              .formatted(file, text.charset()));
    }
    return parsed;
  }

  private Config unresolved(String text, String name, Path file, int depth) {
    return ConfigFactory.parseString(
        text.replaceAll("\r\n?", "\n"),
        ConfigParseOptions.defaults()
            .setOriginDescription(name)
            .setIncluder(new LocalIncluder(this, name, file, depth)));
  }

  /** Reads an included file as its parent was read. A missing one is an error, never skipped. */
  private record LocalIncluder(Hocon parser, String name, Path parent, int depth)
      implements ConfigIncluder, ConfigIncluderFile, ConfigIncluderURL, ConfigIncluderClasspath {
    @Override
    public ConfigIncluder withFallback(ConfigIncluder fallback) {
      return this;
    }

    @Override
    public ConfigObject include(ConfigIncludeContext context, String what) {
      try {
        return parser.unresolved(parent.resolveSibling(what), depth + 1).root();
      } catch (InvalidPathException e) {
        throw notAFile(what);
      }
    }

    @Override
    public ConfigObject includeFile(ConfigIncludeContext context, File what) {
      return include(context, what.getPath());
    }

    @Override
    public ConfigObject includeURL(ConfigIncludeContext context, URL what) {
      throw notAFile(what.toString());
    }

    @Override
    public ConfigObject includeResources(ConfigIncludeContext context, String what) {
      throw notAFile(what);
    }

    private BadInput notAFile(String what) {
      return new BadInput(
          name, "cannot include " + Excerpt.of(what), "Include a local file by its path.");
    }
  }
}
