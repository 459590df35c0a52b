package org.phycache.common.settings;

/** Makes a piece of a user's file fit to be shown in a message. */
public final class Excerpt {
  private static final int MAX_CODE_POINTS = 60;

  private Excerpt() {}

  /** The text in double quotes, shortened, with the characters that do not print escaped. */
  public static String of(String text) {
    var shown = new StringBuilder("\"");
    int[] start = text.codePoints().limit(MAX_CODE_POINTS + 1).toArray();
    for (int i = 0; i < start.length; i++) {
      shown.append(i < MAX_CODE_POINTS ? visible(start[i]) : "...");
    }
    return shown.append('"').toString();
  }

  private static String visible(int codePoint) {
    return switch (codePoint) {
      case '\t' -> "\\t";
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      default -> prints(codePoint) ? Character.toString(codePoint) : "\\u%04x".formatted(codePoint);
    };
  }

  private static boolean prints(int codePoint) {
    return switch (Character.getType(codePoint)) {
      case Character.CONTROL,
          Character.FORMAT,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          false;
      default -> true;
    };
  }
}
