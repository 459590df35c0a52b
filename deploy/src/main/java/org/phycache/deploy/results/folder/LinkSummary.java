package org.phycache.deploy.results.folder;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Collectors;
import org.phycache.deploy.input.link.RecordedLink;

/** What {@code phycache link} says of a recorded link, for scripts and for people. */
public record LinkSummary(RecordedLink link, List<String> warnings) {
  public String json() {
    ObjectNode json = Json.object().put("format", link.format());
    json.set("columns", Json.tree(link.columns()));
    json.set("units", Json.tree(link.units()));
    json.put("mean_mbps", mbps()).put("duration_s", link.periods().seconds());
    link.assumed().forEach(json.putArray("assumed")::add);
    warnings.forEach(json.putArray("warnings")::add);
    return Json.render(json);
  }

  public String table() {
    return TraceSummary.row("format", link.format())
        + TraceSummary.column("time", link.columns().time() + " (" + link.units().time() + ")")
        + TraceSummary.column("rate", link.columns().rate() + " (" + link.units().rate() + ")")
        + TraceSummary.row("mean rate", Text.format("%,.3f Mbps", mbps()))
        + TraceSummary.row("duration", Text.format("%,.3f s", link.periods().seconds()))
        + link.assumed().stream()
            .map(sentence -> TraceSummary.row("assumed", sentence))
            .collect(Collectors.joining());
  }

  private double mbps() {
    return link.periods().meanBitsPerSecond() / 1e6;
  }
}
