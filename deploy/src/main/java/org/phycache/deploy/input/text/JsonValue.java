package org.phycache.deploy.input.text;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.phycache.error.BadInput;

/**
 * A value in a JSON file, which knows its place for messages.
 *
 * @param number NaN unless it is one, or a text that spells one
 * @param text empty for null, a list and an object
 */
public record JsonValue(
    String place,
    double number,
    String text,
    List<JsonValue> items,
    Map<String, JsonValue> fields) {
  private static final int MAX_VALUES = 3_000_000;

  /** {@code cure} says what the file should be. */
  public static JsonValue read(TextLines lines, String cure) {
    List<JsonValue> all = readAll(lines, cure);
    if (all.size() > 1) {
      throw new BadInput(all.get(1).place, "more follows the end of the JSON", cure);
    }
    return all.get(0);
  }

  /** One value or more, as in a file with one on each line. */
  public static List<JsonValue> readAll(TextLines lines, String cure) {
    StringBuilder text = new StringBuilder();
    for (String line = lines.next(); line != null; line = lines.next()) {
      text.append(line).append('\n');
    }
    try (JsonParser parser =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_JAVA_COMMENTS,
                JsonReadFeature.ALLOW_YAML_COMMENTS,
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build()
            .createParser(text.toString())) {
      if (parser.nextToken() == null) {
        throw new BadInput(lines.place(1), "the file is empty", cure);
      }
      List<JsonValue> values = new ArrayList<>();
      int[] allowance = {MAX_VALUES};
      do {
        values.add(value(parser, lines, allowance));
      } while (parser.nextToken() != null);
      return values;
    } catch (IOException e) {
      int line =
          e instanceof JsonProcessingException flaw && flaw.getLocation() != null
              ? flaw.getLocation().getLineNr()
              : 1;
      throw new BadInput(
          lines.place(Math.min(line, lines.number())), "this is not JSON, or is cut short", cure);
    }
  }

  public JsonValue field(String name, String cure) {
    JsonValue value = fields.get(name);
    if (value == null) {
      throw new BadInput(place, name + " is missing", cure);
    }
    return value;
  }

  /** {@code what} names it in a refusal. */
  public double within(String what, double least, double most) {
    if (!(number >= least && number <= most)) {
      throw new BadInput(
          place,
          what + " is no number in its range",
          "Give one from "
              + BigDecimal.valueOf(least).stripTrailingZeros().toPlainString()
              + " to "
              + BigDecimal.valueOf(most).stripTrailingZeros().toPlainString()
              + ".");
    }
    return number;
  }

  private static JsonValue value(JsonParser parser, TextLines lines, int[] allowance)
      throws IOException {
    String place = lines.place(parser.currentTokenLocation().getLineNr()).intern();
    if (--allowance[0] < 0) {
      throw new BadInput(
          place, "the file has more than " + MAX_VALUES + " values", "Use a part of it.");
    }
    if (parser.isExpectedStartArrayToken()) {
      List<JsonValue> items = new ArrayList<>();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        items.add(value(parser, lines, allowance));
      }
      return new JsonValue(place, Double.NaN, "", items, Map.of());
    }
    if (parser.isExpectedStartObjectToken()) {
      Map<String, JsonValue> fields = new LinkedHashMap<>();
      for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
        parser.nextToken();
        fields.put(name, value(parser, lines, allowance));
      }
      return new JsonValue(place, Double.NaN, "", List.of(), fields);
    }
    return new JsonValue(
        place,
        parser.currentToken().isNumeric() || parser.currentToken() == JsonToken.VALUE_STRING
            ? parser.getValueAsDouble(Double.NaN)
            : Double.NaN,
        parser.getValueAsString(""),
        List.of(),
        Map.of());
  }
}
