package org.phycache.common.state;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Numbers, texts and arrays of numbers, in Kryo's encodings. */
final class Values {
  private static final Set<String> NAMES =
      Stream.of(
              Integer.class,
              Long.class,
              Double.class,
              Float.class,
              Boolean.class,
              Byte.class,
              Short.class,
              String.class,
              BigDecimal.class)
          .map(Class::getName)
          .collect(Collectors.toUnmodifiableSet());

  private Values() {}

  static boolean has(String className) {
    return NAMES.contains(className);
  }

  static void write(Output out, Object value) {
    if (value instanceof Double number) {
      out.writeDouble(number);
    } else if (value instanceof Float number) {
      out.writeFloat(number);
    } else if (value instanceof Boolean flag) {
      out.writeBoolean(flag);
    } else if (value instanceof String || value instanceof BigDecimal) {
      out.writeString(value.toString());
    } else {
      out.writeVarLong(((Number) value).longValue(), false);
    }
  }

  /** {@code type} may be a primitive one. */
  static Object read(Input in, Class<?> type) {
    if (type == int.class || type == Integer.class) {
      return (int) in.readVarLong(false);
    }
    if (type == long.class || type == Long.class) {
      return in.readVarLong(false);
    }
    if (type == double.class || type == Double.class) {
      return in.readDouble();
    }
    if (type == boolean.class || type == Boolean.class) {
      return in.readBoolean();
    }
    if (type == float.class || type == Float.class) {
      return in.readFloat();
    }
    if (type == byte.class || type == Byte.class) {
      return (byte) in.readVarLong(false);
    }
    if (type == short.class || type == Short.class) {
      return (short) in.readVarLong(false);
    }
    return type == String.class ? in.readString() : new BigDecimal(in.readString());
  }

  static void writeAll(Output out, Object array) {
    if (array instanceof int[] all) {
      out.writeInts(all, 0, all.length, false);
    } else if (array instanceof long[] all) {
      out.writeLongs(all, 0, all.length, false);
    } else if (array instanceof double[] all) {
      out.writeDoubles(all, 0, all.length);
    } else if (array instanceof byte[] all) {
      out.writeBytes(all);
    } else {
      for (int i = 0; i < Array.getLength(array); i++) {
        write(out, Array.get(array, i));
      }
    }
  }

  static Object readAll(Input in, Class<?> element, int length) {
    if (element == int.class) {
      return in.readInts(length, false);
    }
    if (element == long.class) {
      return in.readLongs(length, false);
    }
    if (element == double.class) {
      return in.readDoubles(length);
    }
    if (element == byte.class) {
      return in.readBytes(length);
    }
    Object array = Array.newInstance(element, length);
    for (int i = 0; i < length; i++) {
      Array.set(array, i, read(in, element));
    }
    return array;
  }
}
