package org.phycache.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.phycache.common.config.Setting;
import org.phycache.common.config.Settings;

class DocsTest {
  @Test
  void everyKeyIsInTheManual() throws IOException {
    StringBuilder manual = new StringBuilder();
    try (Stream<Path> pages = Files.list(Path.of("../docs"))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        manual.append(Files.readString(page));
      }
    }

    assertThat(Settings.defaults().all())
        .map(Setting::key)
        .filteredOn(key -> !key.matches("(theory|workload\\.trace)\\..*"))
        .allMatch(key -> manual.indexOf("`" + key + "`") >= 0);
  }
}
