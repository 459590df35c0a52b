package org.phycache.common.protocol;

/** Anything that one actor of a run sends to another. Its lists are never changed once sent. */
public sealed interface Message
    permits UserMessage,
        StationMessage,
        ServerMessage,
        LinkMessage,
        ComputeRates,
        ConductorMessage {
  Node to();
}
