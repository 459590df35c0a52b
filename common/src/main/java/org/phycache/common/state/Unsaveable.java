package org.phycache.common.state;

import java.lang.reflect.Field;

/** A state cannot be written or read. The run is then replayed instead, so this fails no run. */
public final class Unsaveable extends RuntimeException {
  private final boolean placed;

  /** {@code cause} is a clause, without a full stop. */
  public Unsaveable(String cause) {
    this(cause, false);
  }

  /** Unless it is {@code placed}, the message gains the field in which it arose. */
  public Unsaveable(String cause, boolean placed) {
    super(cause);
    this.placed = placed;
  }

  Unsaveable in(Field field) {
    return placed || !Shape.of(field.getDeclaringClass()).isOwn
        ? this
        : new Unsaveable(
            getMessage() + ", in " + field.getDeclaringClass().getName() + "." + field.getName(),
            true);
  }
}
