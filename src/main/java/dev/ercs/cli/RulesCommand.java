package dev.ercs.cli;

import picocli.CommandLine.Command;

@Command(
        name = "rules",
        description = "Exports, checks, prints, compares and packs rule sets.",
        subcommands = {ExportCommand.class, CheckCommand.class, ShowCommand.class, DiffCommand.class, PackCommand.class
        })
final class RulesCommand {}
