package org.phycache.user;

/** When a user looks for chunks whose time is out. */
@FunctionalInterface
public interface RetrySchedule {
  RetrySchedule NEVER = slot -> Integer.MAX_VALUE;

  /** The first such slot at or after this one. */
  int nextFrom(int slot);
}
