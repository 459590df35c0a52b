package org.phycache.deploy.run;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.phycache.common.config.RunPlan;
import org.phycache.common.config.Timing;
import org.phycache.common.network.Sizes;
import org.phycache.common.packet.Admission;
import org.phycache.common.protocol.StationMessage;
import org.phycache.common.text.FileSet;
import org.phycache.common.text.TextFiles;
import org.phycache.common.text.TextLines;
import org.phycache.common.text.UnpackedFile;
import org.phycache.error.BadInput;
import org.phycache.model.Request;

/**
 * Actions as JSON lines: each has its {@code slot}, and {@code place} and {@code request} as {@code
 * drive} takes them.
 */
public final class ActionsFile {
  /** Keeps a line far below the limit of its reader. */
  private static final int ACTIONS_PER_LINE = 1000;

  private static final long MAX_BYTES = 1_000_000_000;

  private ActionsFile() {}

  /** The {@code place} and {@code request} of one line. */
  public static Actions.Turn turn(JsonFields line, int slot, RunPlan plan) {
    int lastObject =
        plan.catalog().sizes() instanceof Sizes.Listed listed
            ? listed.all().size() - 1
            : Integer.MAX_VALUE;
    return new Actions.Turn(
        line.objects("place").stream()
            .map(
                each ->
                    new Admission(
                        each.only("cell", "admit", "evict")
                            .integer("cell", 0, plan.topology().cells() - 1),
                        each.integer("admit", 0, lastObject),
                        each.integers("evict")))
            .toList(),
        line.objects("request").stream()
            .map(
                each ->
                    new StationMessage.Scripted(
                        each.only("user", "object").integer("user", 0, plan.topology().users() - 1),
                        new Request(slot, each.integer("object", 0, lastObject))))
            .toList());
  }

  static Actions read(Path file, RunPlan plan) {
    Actions actions = new Actions();
    new FileSet("*", MAX_BYTES, (unpacked, onDisk, packing) -> read(unpacked, plan, actions))
        .read(List.of(file));
    return actions;
  }

  private static void read(UnpackedFile file, RunPlan plan, Actions actions) {
    Timing time = plan.scenario().time();
    try (TextLines lines =
        TextFiles.open(file, null, "the file's encoding", JsonFields.MAX_LINE_CHARS)) {
      for (String text = lines.next(); text != null; text = lines.next()) {
        if (!text.isBlank()) {
          JsonFields line =
              JsonFields.parse(text, lines.place(lines.number()))
                  .only("slot", "place", "request", "end");
          int slot = line.integer("slot", line.flag("end") ? 1 : 0, Timing.MAX_SLOTS);
          if (!time.startsFrame(slot) && (line.has("place") || line.flag("end"))) {
            throw new BadInput(
                line.place(),
                "slot " + slot + " starts no frame",
                "Use the time.frame that the actions were saved with.");
          }
          actions.add(slot, turn(line, slot, plan));
          if (line.flag("end")) {
            actions.endAt(slot);
          }
        }
      }
    }
  }

  public static void write(Actions actions, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      for (Map.Entry<Integer, Actions.Turn> turn : actions.turns().entrySet()) {
        write(
            out,
            turn.getKey(),
            "place",
            turn.getValue().admissions(),
            each ->
                "{\"cell\": "
                    + each.cell()
                    + ", \"admit\": "
                    + each.object()
                    + ", \"evict\": "
                    + each.victims()
                    + "}");
        write(
            out,
            turn.getKey(),
            "request",
            turn.getValue().requests(),
            each -> "{\"user\": " + each.user() + ", \"object\": " + each.request().object() + "}");
      }
      if (actions.endSlot() < Integer.MAX_VALUE) {
        out.write("{\"slot\": " + actions.endSlot() + ", \"end\": true}\n");
      }
    }
  }

  private static <T> void write(
      Writer out, int slot, String name, List<T> all, Function<T, String> json) throws IOException {
    for (int from = 0; from < all.size(); from += ACTIONS_PER_LINE) {
      List<String> some =
          all.subList(from, Math.min(all.size(), from + ACTIONS_PER_LINE)).stream()
              .map(json)
              .toList();
      out.write("{\"slot\": " + slot + ", \"" + name + "\": " + some + "}\n");
    }
  }
}
