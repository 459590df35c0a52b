package org.phycache.server;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** Cases whose answers were computed by another program. */
public final class KnownAnswers {
  private KnownAnswers() {}

  public static List<JsonNode> cases(String name) throws IOException {
    return cases(name, "cases");
  }

  public static List<JsonNode> cases(String name, String kind) throws IOException {
    try (InputStream in =
        KnownAnswers.class.getResourceAsStream("/known-answers/" + name + ".json")) {
      return new ObjectMapper().readTree(in).get(kind).valueStream().toList();
    }
  }

  public static List<Integer> integers(JsonNode array) {
    return array.valueStream().map(JsonNode::asInt).toList();
  }
}
