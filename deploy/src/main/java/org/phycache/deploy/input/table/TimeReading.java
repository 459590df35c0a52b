package org.phycache.deploy.input.table;

import java.util.OptionalLong;

/** One way in which all the times of a file may be written. */
sealed interface TimeReading permits NumberReading, DateReading {
  /** Times stay below this in size, so that the difference of any two fits in a long. */
  long MAX_MICROS = Long.MAX_VALUE / 2;

  /** Microseconds from an origin of the reading's own, or empty if the text is not written so. */
  OptionalLong micros(String text);
}
