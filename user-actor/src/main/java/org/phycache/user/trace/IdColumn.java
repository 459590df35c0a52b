package org.phycache.user.trace;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The clients, or the objects, of the rows read so far. Each distinct id is stored once. */
final class IdColumn {
  // Unlike an open-addressed map, this one stays fast when many ids share a hash code.
  private final Map<String, Integer> codes = new HashMap<>();
  private final IntArrayList rows = new IntArrayList();

  void add(String id) {
    // Systems differ in whether they write an accented letter as one code point or as two.
    String composed = Normalizer.normalize(id, Normalizer.Form.NFC);
    rows.add(codes.computeIfAbsent(composed, unseen -> codes.size()).intValue());
  }

  int distinct() {
    return codes.size();
  }

  /** The rows in the given order, with their ids numbered by first appearance in that order. */
  Numbered inOrder(int[] order) {
    int[] numberOfCode = new int[distinct()];
    Arrays.fill(numberOfCode, -1);
    int[] numbers = new int[order.length];
    int seen = 0;
    for (int i = 0; i < order.length; i++) {
      int code = rows.getInt(order[i]);
      if (numberOfCode[code] < 0) {
        numberOfCode[code] = seen++;
      }
      numbers[i] = numberOfCode[code];
    }
    return new Numbered(numbers, seen);
  }

  /** A finished column, which no longer holds the text of its ids. */
  static final class Numbered {
    private final int[] numbers;
    private final int distinct;

    private Numbered(int[] numbers, int distinct) {
      this.numbers = numbers;
      this.distinct = distinct;
    }

    int at(int request) {
      return numbers[request];
    }

    int distinct() {
      return distinct;
    }
  }
}
