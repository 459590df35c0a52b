package org.phycache.deploy.results.folder;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.phycache.error.BadInput;

/** What a result folder can hold, with the file by which it is known. */
public enum ResultKind {
  RUN("summary.json", "a run"),
  SWEEP("sweep.json", "a sweep or a search"),
  DOF("dof.json", "a DoF analysis"),
  COVERAGE("coverage.json", "a coverage study"),
  MAP("map.json", "a map"),
  CERTIFICATES("node.p12", "a cluster's certificates");

  private final String marker;
  private final String description;

  ResultKind(String marker, String description) {
    this.marker = marker;
    this.description = description;
  }

  public String marker() {
    return marker;
  }

  public boolean isIn(Path folder) {
    return Files.exists(folder.resolve(marker), LinkOption.NOFOLLOW_LINKS);
  }

  /**
   * Not even {@code --force} mixes kinds: the old files would stay, and pass for the new result.
   */
  void refuseOthersIn(Path folder) {
    for (ResultKind other : values()) {
      if (other != this && other.isIn(folder)) {
        throw new BadInput(
            folder.toString(),
            "this folder already holds %s, of %s".formatted(other.marker, other.description),
            "Choose another folder for " + description + ".");
      }
    }
  }
}
