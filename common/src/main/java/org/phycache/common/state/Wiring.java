package org.phycache.common.state;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a type that the plan rebuilds, and that remembers nothing of a run. A checkpoint leaves it
 * out. For one field, {@code transient} says the same.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Wiring {}
