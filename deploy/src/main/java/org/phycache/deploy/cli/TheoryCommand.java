package org.phycache.deploy.cli;

import picocli.CommandLine.Command;

/** {@code phycache theory}. */
@Command(
    name = "theory",
    description = "Compute what the paper's theorems say of a scenario.",
    subcommands = {TheoryDofCommand.class, TheoryCapacityCommand.class, TheoryBoundsCommand.class})
final class TheoryCommand {}
