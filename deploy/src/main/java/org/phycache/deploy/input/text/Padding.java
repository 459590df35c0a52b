package org.phycache.deploy.input.text;

/** Space around a value, including the kinds that come unseen with text pasted from a page. */
public final class Padding {
  private Padding() {}

  public static String strip(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && pads(text.charAt(start))) {
      start++;
    }
    while (start < end && pads(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  private static boolean pads(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200B' || c == '\uFEFF';
  }
}
