package org.phycache.deploy.engine.input;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.phycache.common.settings.Excerpt;
import org.phycache.error.BadInput;

/** One JSON object that a user wrote. Each reader refuses a bad field by its place. */
public record JsonFields(JsonNode json, String place) {
  public static final int MAX_LINE_CHARS = 16_000_000;

  private static final ObjectMapper MAPPER =
      new ObjectMapper()
          .enable(
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS,
              DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

  public JsonFields {
    if (!json.isObject()) {
      throw new BadInput(place, "this is not a JSON object", "Write one, in braces.");
    }
  }

  public static JsonFields parse(String line, String place) {
    try {
      return new JsonFields(MAPPER.readTree(line), place);
    } catch (JsonProcessingException | NumberFormatException e) {
      String where =
          e instanceof JsonProcessingException known && known.getLocation() != null
              ? " at column " + known.getLocation().getColumnNr()
              : "";
      throw new BadInput(
          place,
          Excerpt.of(line) + " is not valid JSON" + where,
          "Write one object on each line, with each name once.");
    }
  }

  /** Refuses any other field, so that a typing slip never does nothing. */
  public JsonFields only(String... names) {
    for (Map.Entry<String, JsonNode> field : json.properties()) {
      if (!List.of(names).contains(field.getKey())) {
        throw new BadInput(
            place,
            "unknown field " + Excerpt.of(field.getKey()),
            "Use only: " + String.join(", ", names) + ".");
      }
    }
    return this;
  }

  public boolean has(String name) {
    return json.hasNonNull(name);
  }

  public int integer(String name, int least, int most) {
    return integer(name, required(name), least, most);
  }

  public long count(String name, long least, long most) {
    return required(
            name,
            value ->
                value.canConvertToExactIntegral()
                    && value.canConvertToLong()
                    && value.asLong() >= least
                    && value.asLong() <= most,
            "a whole number from " + least + " to " + most)
        .asLong();
  }

  public String text(String name) {
    return required(name, JsonNode::isTextual, "a string").asText();
  }

  /** False if it is left out. */
  public boolean flag(String name) {
    return has(name) && required(name, JsonNode::isBoolean, "true or false").asBoolean();
  }

  public JsonFields object(String name) {
    return new JsonFields(required(name), place + ", " + name);
  }

  /** A list of numbers from 0 on, which is empty if it is left out. */
  public List<Integer> integers(String name) {
    return items(name).map(item -> integer(name, item, 0, Integer.MAX_VALUE)).toList();
  }

  /** A list of objects, which is empty if it is left out. */
  public List<JsonFields> objects(String name) {
    List<JsonFields> all = new ArrayList<>();
    items(name)
        .forEach(
            item -> all.add(new JsonFields(item, place + ", " + name + "[" + all.size() + "]")));
    return all;
  }

  private Stream<JsonNode> items(String name) {
    return has(name)
        ? required(name, JsonNode::isArray, "a list, in brackets").valueStream()
        : Stream.empty();
  }

  private int integer(String name, JsonNode value, int least, int most) {
    if (!value.isNumber()
        || !value.canConvertToInt()
        || !value.canConvertToExactIntegral()
        || value.asInt() < least
        || value.asInt() > most) {
      throw bad(
          name,
          value,
          "a whole number from " + least + (most == Integer.MAX_VALUE ? " on" : " to " + most));
    }
    return value.asInt();
  }

  private JsonNode required(String name, Predicate<JsonNode> fits, String wanted) {
    if (!fits.test(required(name))) {
      throw bad(name, required(name), wanted);
    }
    return required(name);
  }

  private JsonNode required(String name) {
    if (!has(name)) {
      throw new BadInput(place, "the field " + name + " is missing", "Add it.");
    }
    return json.get(name);
  }

  private BadInput bad(String name, JsonNode value, String wanted) {
    String shown =
        value.isTextual()
            ? "the string " + Excerpt.of(value.asText())
            : Excerpt.of(value.toString());
    return new BadInput(place, name + " cannot be " + shown, "Give " + wanted + ".");
  }
}
