package org.phycache.deploy.results.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.phycache.common.config.Scenario;
import org.phycache.common.network.Catalog;
import org.phycache.common.settings.Settings;
import org.phycache.deploy.engine.input.ActionsFile;
import org.phycache.deploy.engine.input.Recording;

/**
 * A recording that can be replayed at any moment. Its last line always says how far the run has
 * come, and the next lines are written over that one.
 */
final class Journal implements Closeable {
  private final ResultFolder folder;
  private final Path scenarioFile;
  private final FileChannel file;
  private long endLineAt;
  private @Nullable Settings saved;

  Journal(ResultFolder folder, Path actions) throws IOException {
    this.folder = folder;
    scenarioFile = actions.resolveSibling(RunFiles.SCENARIO);
    file = FileChannel.open(actions, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  void add(Recording more, Catalog catalog, Scenario scenario) throws IOException {
    boolean first = saved == null;
    if (!first) {
      save(scenario);
    }
    byte[] lines =
        ActionsFile.text(new Recording(more.inputs(), first, Recording.NO_END), catalog)
            .getBytes(UTF_8);
    byte[] end =
        ActionsFile.text(new Recording(List.of(), false, more.endSlot()), catalog).getBytes(UTF_8);
    ByteBuffer both = ByteBuffer.allocate(lines.length + end.length).put(lines).put(end).flip();
    while (both.hasRemaining()) {
      file.write(both, endLineAt + both.position());
    }
    file.truncate(endLineAt + both.limit());
    endLineAt += lines.length;
    save(scenario);
  }

  @Override
  public void close() throws IOException {
    try (file) {
      file.force(true);
    }
  }

  /**
   * A new fault must be on disk before the slots that it struck, and a scenario after its
   * recording.
   */
  private void save(Scenario scenario) {
    if (!scenario.settings().equals(saved)) {
      saved = scenario.settings();
      folder.publish(scenarioFile, RunFiles.scenarioText(scenario, true));
    }
  }
}
