package org.phycache.deploy.input.table;

import java.util.List;
import org.phycache.error.BadInput;

/** Takes the rows of a table, whatever kind of file they come from. */
public interface Rows {
  /** Whether a row has all that its data needs. */
  boolean isData(List<String> row);

  boolean hasTime(List<String> row);

  boolean repeatsHeader(List<String> row);

  /** Throws {@link BadInput} for a bad row. */
  void add(int line, List<String> row);
}
