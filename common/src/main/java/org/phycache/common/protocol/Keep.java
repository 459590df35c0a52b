package org.phycache.common.protocol;

import java.util.stream.Stream;
import org.phycache.common.config.Outlook;
import org.phycache.common.packet.Bytes;
import org.phycache.common.state.StateReader;
import org.phycache.common.state.StateWriter;
import org.phycache.common.state.Unsaveable;

/**
 * Between two steps, asks a node for its state, or gives a new node one. It answers with {@link
 * Snapshot.Kept}.
 */
public interface Keep {
  Node to();

  /** Empty to ask. */
  Bytes state();

  static Message of(Node node, Bytes state) {
    return switch (node.role()) {
      case SHARD -> new ShardMessage.KeepState(node.index(), state);
      case SERVER -> new ServerMessage.KeepState(node.index(), state);
      case HUB -> new HubMessage.KeepState(node.index(), state);
      case LINK -> new LinkMessage.KeepState(node.index(), state);
      case BS -> new StationMessage.KeepState(node.index(), state);
      case USER -> new UserMessage.KeepState(node.index(), state);
      case WORKER, REGION, CONDUCTOR ->
          throw new IllegalArgumentException(node + " is not asked so");
    };
  }

  /**
   * Does it to the {@code parts} of a node. Its outlook comes first, so that the others find the
   * plan.
   */
  default Snapshot.Kept applyTo(Outlook outlook, Object... parts) {
    Object[] roots =
        Stream.concat(
                Stream.of(
                    outlook,
                    outlook.plan().scenario(),
                    outlook.plan().topology(),
                    outlook.plan().catalog(),
                    outlook.now().scenario()),
                Stream.of(parts))
            .toArray();
    try {
      if (state().length() == 0) {
        return new Snapshot.Kept(to(), new Bytes(StateWriter.write(roots)), "");
      }
      StateReader.restore(state().array(), roots);
      return new Snapshot.Kept(to(), Bytes.EMPTY, "");
    } catch (Unsaveable e) {
      return new Snapshot.Kept(to(), Bytes.EMPTY, String.valueOf(e.getMessage()));
    }
  }
}
