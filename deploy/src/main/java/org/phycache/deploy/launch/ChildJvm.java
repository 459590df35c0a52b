package org.phycache.deploy.launch;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.phycache.common.plugin.Plugins;

/** Makes the command for another JVM with this one's code and options. */
public final class ChildJvm {
  private ChildJvm() {}

  /** {@code options} come after the inherited ones, and so override them. */
  public static ProcessBuilder of(Class<?> main, List<String> options, List<String> arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    // Not agents or recordings: two JVMs cannot share their ports and files.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("-D.*|-Xmx.*|-Xshare.*|-Xlog:.*=off|-XX:(?!.*Flight).*"))
        .forEach(command::add);
    command.add("-D" + Plugins.PROPERTY + "=" + System.getProperty(Plugins.PROPERTY, ""));
    command.addAll(options);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    return new ProcessBuilder(command);
  }
}
