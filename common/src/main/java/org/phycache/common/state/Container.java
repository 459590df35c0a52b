package org.phycache.common.state;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's holders of other things, whose fields cannot be read. Each is saved as the list of what
 * it holds, with a map's keys and values in turn.
 */
enum Container {
  LIST(ArrayList.class),
  DEQUE(ArrayDeque.class),
  HEAP(PriorityQueue.class),
  LINKED_SET(LinkedHashSet.class),
  SET(HashSet.class),
  SORTED_SET(TreeSet.class),
  LINKED_MAP(LinkedHashMap.class),
  MAP(HashMap.class),
  SORTED_MAP(TreeMap.class),
  ENUM_MAP(EnumMap.class),
  BITS(BitSet.class),
  FIXED_LIST(List.class),
  FIXED_SET(Set.class),
  FIXED_MAP(Map.class),
  OPTIONAL(Optional.class),
  OPTIONAL_INT(OptionalInt.class),
  OPTIONAL_LONG(OptionalLong.class),
  OPTIONAL_DOUBLE(OptionalDouble.class);

  private static final Pattern FIXED =
      Pattern.compile(
          "java\\.util\\.(ImmutableCollections\\$|Collections\\$(Empty|Singleton|Copies)).*");
  private final Class<?> type;

  Container(Class<?> type) {
    this.type = type;
  }

  /** Null for any other class, such as a view of another collection. */
  static @Nullable Container of(Class<?> type) {
    return Stream.of(values())
        .filter(
            each ->
                each.type == type
                    || (each.type.isInterface()
                        && each.type.isAssignableFrom(type)
                        && FIXED.matcher(type.getName()).matches()))
        .findFirst()
        .orElse(null);
  }

  boolean isMutable() {
    return compareTo(FIXED_LIST) < 0;
  }

  boolean isMap() {
    return Map.class.isAssignableFrom(type);
  }

  boolean isSorted() {
    return this == HEAP || this == SORTED_SET || this == SORTED_MAP;
  }

  static @Nullable Object order(@Nullable Object holder) {
    return holder instanceof PriorityQueue<?> heap
        ? heap.comparator()
        : holder instanceof SortedSet<?> set
            ? set.comparator()
            : holder instanceof SortedMap<?, ?> map ? map.comparator() : null;
  }

  static @Nullable Object[] items(Object holder) {
    if (holder instanceof Collection<?> all) {
      return all.toArray();
    }
    if (holder instanceof Map<?, ?> map) {
      List<Object> items = new ArrayList<>(2 * map.size());
      map.forEach(
          (key, value) -> {
            items.add(key);
            items.add(value);
          });
      return items.toArray();
    }
    if (holder instanceof BitSet bits) {
      return LongStream.of(bits.toLongArray()).boxed().toArray();
    }
    if (holder instanceof OptionalInt one) {
      return one.stream().boxed().toArray();
    }
    if (holder instanceof OptionalLong one) {
      return one.stream().boxed().toArray();
    }
    return holder instanceof OptionalDouble one
        ? one.stream().boxed().toArray()
        : ((Optional<?>) holder).stream().toArray();
  }

  /** An empty one of a kind that is mutable. */
  @SuppressWarnings("unchecked") // An order is saved with the things that it orders.
  Object empty(@Nullable Object order) {
    Comparator<Object> comparator = (Comparator<Object>) order;
    return switch (this) {
      case LIST -> new ArrayList<>();
      case DEQUE -> new ArrayDeque<>();
      case HEAP -> new PriorityQueue<>(comparator);
      case LINKED_SET -> new LinkedHashSet<>();
      case SET -> new HashSet<>();
      case SORTED_SET -> new TreeSet<>(comparator);
      case LINKED_MAP -> new LinkedHashMap<>();
      case MAP -> new HashMap<>();
      case SORTED_MAP -> new TreeMap<>(comparator);
      case BITS -> new BitSet();
      default -> throw new Unsaveable("a new node has no " + type.getSimpleName() + " to restore");
    };
  }

  /** One of a kind that never changes. */
  Object holding(@Nullable Object[] items) {
    Stream<Object> all = Stream.of(items);
    return switch (this) {
      case FIXED_LIST -> all.toList();
      case FIXED_SET -> all.collect(Collectors.toUnmodifiableSet());
      case FIXED_MAP -> {
        Map<Object, Object> map = new HashMap<>();
        refill(map, items);
        yield Map.copyOf(map);
      }
      case OPTIONAL_INT -> all.mapToInt(Integer.class::cast).findAny();
      case OPTIONAL_LONG -> all.mapToLong(Long.class::cast).findAny();
      case OPTIONAL_DOUBLE -> all.mapToDouble(Double.class::cast).findAny();
      default -> all.findAny();
    };
  }

  @SuppressWarnings("unchecked") // They are what one of its type held.
  static void refill(Object holder, @Nullable Object[] items) {
    if (holder instanceof BitSet bits) {
      bits.clear();
      bits.or(BitSet.valueOf(Stream.of(items).mapToLong(Long.class::cast).toArray()));
    } else if (holder instanceof Map<?, ?> map) {
      map.clear();
      for (int i = 0; i < items.length; i += 2) {
        ((Map<Object, Object>) map).put(items[i], items[i + 1]);
      }
    } else {
      ((Collection<?>) holder).clear();
      Collections.addAll((Collection<Object>) holder, items);
    }
  }
}
