package org.phycache.common.packet;

import java.util.List;

/** What a caller outside the emulator wants in a cell's cache, in the place of {@code victims}. */
public record Admission(int cell, int object, List<Integer> victims) {}
