package org.phycache.server.placement;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;

/** Objects in order of insertion, with their sizes. */
final class SizedQueue {
  private final Int2LongLinkedOpenHashMap sizes = new Int2LongLinkedOpenHashMap();
  private long bits;

  /** Adds an object at the back, or moves it there. */
  void add(int object, long sizeBits) {
    bits += sizeBits - sizes.putAndMoveToLast(object, sizeBits);
  }

  /** Returns whether it was here. */
  boolean remove(int object) {
    long size = sizes.remove(object);
    bits -= size;
    return size > 0;
  }

  int first() {
    return sizes.firstIntKey();
  }

  int removeFirst() {
    int object = first();
    remove(object);
    return object;
  }

  /** Moves the first object to the back of a queue, which may be this one, and returns it. */
  int passFirstTo(SizedQueue other) {
    long size = sizes.get(first());
    int object = removeFirst();
    other.add(object, size);
    return object;
  }

  boolean contains(int object) {
    return sizes.containsKey(object);
  }

  boolean isEmpty() {
    return sizes.isEmpty();
  }

  int size() {
    return sizes.size();
  }

  long bits() {
    return bits;
  }
}
