package org.phycache.common.settings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ExcerptTest {
  @Test
  void charactersThatDoNotPrintAreEscaped() {
    assertThat(Excerpt.of("é\t\n\u001b[2J\u200b")).isEqualTo("\"é\\t\\n\\u001b[2J\\u200b\"");
  }

  @Test
  void longTextIsCutBetweenCharacters() {
    assertThat(Excerpt.of("😀".repeat(500))).isEqualTo("\"" + "😀".repeat(60) + "...\"");
  }
}
