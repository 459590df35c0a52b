package org.phycache.deploy.input.log;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.phycache.deploy.input.table.Ids;

/** The clients, or the objects, of the rows read so far. Each distinct id is stored once. */
final class IdColumn {
  private final Ids ids = new Ids();
  private final IntArrayList rows = new IntArrayList();

  /** Returns its code: ids count from 0 in the order of the file. */
  int add(String id) {
    rows.add(ids.codeOf(id));
    return codeAt(rows.size() - 1);
  }

  int codeAt(int row) {
    return rows.getInt(row);
  }

  int distinct() {
    return ids.count();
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
    String[] firstIds = new String[Math.min(seen, Trace.SHOWN)];
    List<String> all = ids.all();
    for (int code = 0; code < all.size(); code++) {
      if (numberOfCode[code] < firstIds.length) {
        firstIds[numberOfCode[code]] = all.get(code);
      }
    }
    return new Numbered(numbers, seen, List.of(firstIds));
  }

  /** A finished column, which holds the text of its first few ids only. */
  static final class Numbered {
    private final int[] numbers;
    private final int distinct;

    private final List<String> firstIds;

    private Numbered(int[] numbers, int distinct, List<String> firstIds) {
      this.firstIds = firstIds;
      this.numbers = numbers;
      this.distinct = distinct;
    }

    String idAt(int request) {
      return firstIds.get(at(request));
    }

    int at(int request) {
      return numbers[request];
    }

    int distinct() {
      return distinct;
    }
  }
}
