package org.phycache.deploy.results.page;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.phycache.deploy.results.folder.Text;

/** Any text as ASCII that pdflatex prints without a package. */
final class LatexText {
  private static final Map<Integer, String> COMMANDS = new HashMap<>();
  private static final String ACCENTS =
      "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327";
  private static final String ACCENT_COMMANDS = "`'^~=u.\"rHvc";
  private static final Pattern MINUS = Pattern.compile("(?<![\\p{L}\\p{N})-])-(?=\\.?\\d)");
  private static final Pattern LETTER = Pattern.compile("\\P{M}\\p{M}*|\\p{M}+");

  /** Even of wide letters, so many fit a column. */
  private static final int LONGEST_WORD = 14;

  static {
    define(
        "{\\%s}",
        "\\~^<>|–—‘’“”…ßæÆœŒøØłŁı§",
        "textbackslash textasciitilde textasciicircum textless textgreater textbar textendash"
            + " textemdash textquoteleft textquoteright textquotedblleft textquotedblright dots ss"
            + " ae AE oe OE o O l L i S");
    define(
        "$\\%s$",
        "±≥≤≠≈×·→←∞µαβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        "pm geq leq neq approx times cdot rightarrow leftarrow infty mu alpha beta gamma delta"
            + " epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi"
            + " psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega");
    define("$%s$", "−°²³", "- ^\\circ ^2 ^3");
    define("\\%s", "#$%&_{}", "# $ % & _ { }");
    // After the \\ that ends a row, these would be read as its options.
    define("{%s}", "[*", "[ *");
  }

  private LatexText() {}

  /** A character that the standard fonts lack is written as its number, such as U+4E2D. */
  static String of(String text) {
    return String.join("", letters(text));
  }

  /** Likewise, with places to break its long words. */
  static String breakable(String text) {
    StringBuilder out = new StringBuilder();
    double unbroken = 0;
    for (String letter : letters(text)) {
      unbroken = letter.equals(" ") ? 0 : unbroken + (letter.startsWith("{[}U+") ? 6 : 1);
      if (unbroken > LONGEST_WORD) {
        out.append("\\linebreak[0]");
        unbroken = letter.startsWith("{[}U+") ? 6 : 1;
      }
      out.append(letter);
    }
    return out.toString();
  }

  /** In points, in Computer Modern of 8 points, and never too little. */
  static double width(String text) {
    return letters(text).stream().mapToDouble(LatexText::letterWidth).sum();
  }

  private static double letterWidth(String letter) {
    if (letter.length() > 1) {
      return letter.startsWith("{[}U+") ? 50 : 10;
    }
    char each = letter.charAt(0);
    return " .,:;'!-fijl".indexOf(each) >= 0
        ? 3.2
        : "()rst".indexOf(each) >= 0
            ? 3.4
            : Character.isDigit(each)
                ? 4.3
                : Character.isLowerCase(each) && each != 'm' && each != 'w'
                    ? 4.8
                    : each == 'M' || each == 'W' ? 8.8 : 7.2;
  }

  private static List<String> letters(String text) {
    String plain = text.replace("+/-", "±").replaceAll("[\\s\\p{Z}\\p{Cc}]+", " ");
    return LETTER
        .matcher(MINUS.matcher(Normalizer.normalize(plain, Normalizer.Form.NFC)).replaceAll("−"))
        .results()
        .map(letter -> letter(letter.group()))
        .toList();
  }

  private static String letter(String letter) {
    int first = letter.codePointAt(0);
    String parts = Normalizer.normalize(letter, Normalizer.Form.NFD);
    if (COMMANDS.containsKey(first)) {
      return COMMANDS.get(first);
    }
    if (parts.matches("[A-Za-z][" + ACCENTS + "]")) {
      return "\\"
          + ACCENT_COMMANDS.charAt(ACCENTS.indexOf(parts.charAt(1)))
          + "{"
          + parts.charAt(0)
          + "}";
    }
    return first < 128 ? Character.toString(first) : Text.format("{[}U+%04X]", first);
  }

  private static void define(String form, String characters, String names) {
    String[] each = names.split(" ", -1);
    for (int index = 0; index < each.length; index++) {
      COMMANDS.put((int) characters.charAt(index), form.replace("%s", each[index]));
    }
  }
}
