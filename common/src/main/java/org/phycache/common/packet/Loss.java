package org.phycache.common.packet;

/** The end of something that stood for a chunk, in or on the way to {@code cell}. */
public record Loss(Of what, Chunk chunk, int cell, int slot) {
  /** What was lost. */
  public enum Of {
    INTEREST,
    /** One DP. A CoMP chunk has one for each cell. */
    COPY,
    /** The server's decision. Any DP that is left will not be sent. */
    ROUTE
  }
}
