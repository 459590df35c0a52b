package org.phycache.common.state;

import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.io.Output;
import com.esotericsoftware.kryo.util.IdentityObjectIntMap;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.phycache.plugin.Saveable;

/**
 * Writes all that can be reached from a node, but for its {@link Wiring} and its transient fields.
 * So a new field is saved unless it says otherwise. What two fields share is written once.
 */
public final class StateWriter {
  static final int NULL = 0;
  static final int SEEN = 1;
  static final int WIRING = 2;
  static final int CONTAINER = 3;
  static final int LAMBDA = 4;
  static final int CONSTANT = 5;
  static final int NEW_CLASS = 6;

  /** Deeper objects wait their turn, so that a linked list cannot overflow the stack. */
  static final int MAX_DEPTH = 100;

  private final Output out = new Output(2048, -1);
  private final IdentityObjectIntMap<Object> seen = new IdentityObjectIntMap<>();
  private final IdentityObjectIntMap<Shape> classes = new IdentityObjectIntMap<>();
  private final Deque<Object> waiting = new ArrayDeque<>();
  private int depth;

  private StateWriter() {}

  /** Throws {@link Unsaveable} if something there hides its state. */
  public static byte[] write(Object... roots) {
    StateWriter writer = new StateWriter();
    for (Object root : roots) {
      writer.value(root);
    }
    while (!writer.waiting.isEmpty()) {
      Object next = writer.waiting.remove();
      writer.body(Shape.of(next), next);
    }
    return writer.out.toBytes();
  }

  @SuppressWarnings("EnumOrdinal") // Only the build that wrote a state reads it.
  private void value(@Nullable Object value) {
    if (value == null) {
      out.writeVarInt(NULL, true);
      return;
    }
    Shape shape = Shape.of(value);
    if (shape.holder != null) {
      out.writeVarInt(CONSTANT, true);
      name(Shape.of(shape.holder.getDeclaringClass()));
      out.writeString(shape.holder.getName());
      return;
    }
    if (shape.kind != Shape.Kind.VALUE
        && shape.kind != Shape.Kind.ENUM
        && shape.kind != Shape.Kind.RECORD) {
      int known = seen.get(value, -1);
      if (known >= 0) {
        out.writeVarInt(SEEN, true);
        out.writeVarInt(known, true);
        return;
      }
      seen.put(value, seen.size);
    }
    switch (shape.kind) {
      case WIRING -> out.writeVarInt(WIRING, true);
      case VALUE -> {
        name(shape);
        Values.write(out, value);
      }
      case ENUM -> {
        name(shape);
        out.writeString(((Enum<?>) value).name());
      }
      case ARRAY -> {
        name(shape);
        if (value instanceof Object[] items) {
          items(items);
        } else {
          out.writeVarInt(Array.getLength(value), true);
          Values.writeAll(out, value);
        }
      }
      case RECORD -> {
        name(shape);
        fields(shape, value);
      }
      case CONTAINER -> {
        out.writeVarInt(CONTAINER, true);
        out.writeVarInt(requireNonNull(shape.container).ordinal(), true);
        if (shape.container.isSorted()) {
          value(Container.order(value));
        }
        items(Container.items(value));
      }
      case OBJECT -> {
        name(shape);
        if (depth < MAX_DEPTH) {
          body(shape, value);
        } else {
          waiting.add(value);
        }
      }
      case LAMBDA -> {
        out.writeVarInt(LAMBDA, true);
        out.writeString(shape.name);
        out.writeInt(shape.fingerprint);
        fields(shape, value);
      }
      case PROXY -> {
        name(Shape.of(value.getClass().getInterfaces()[0]));
        value(Proxy.getInvocationHandler(value));
      }
      case OPAQUE ->
          throw new Unsaveable("the state of " + shape.type.getName() + " cannot be read");
    }
  }

  private void body(Shape shape, Object value) {
    depth++;
    fields(shape, value);
    if (value instanceof Saveable own) {
      value(own.save());
    }
    depth--;
  }

  private void fields(Shape shape, Object holder) {
    for (Field field : shape.fields) {
      Object value = Shape.get(field, holder);
      if (field.getType().isPrimitive()) {
        Values.write(out, requireNonNull(value));
      } else {
        try {
          value(value);
        } catch (Unsaveable e) {
          throw e.in(field);
        }
      }
    }
  }

  private void items(@Nullable Object[] items) {
    out.writeVarInt(items.length, true);
    for (Object item : items) {
      value(item);
    }
  }

  private void name(Shape shape) {
    int known = classes.get(shape, 0);
    out.writeVarInt(NEW_CLASS + known, true);
    if (known == 0) {
      classes.put(shape, classes.size + 1);
      out.writeString(shape.name);
      out.writeInt(shape.fingerprint);
    }
  }
}
