package org.twophase.command.demo;

import picocli.CommandLine.Command;

/** {@code twophase bench}, which only gathers its subcommands. */
@Command(
    name = "bench",
    description = "Measure the app in a throwaway ONOS.",
    subcommands = {FailuresCommand.class, OutageCommand.class},
    synopsisSubcommandLabel = "BENCHMARK")
public final class BenchCommand {}
