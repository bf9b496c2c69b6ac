package dev.ercs.cli;

import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.kept.Seal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Writes an editable copy of the rule set.")
final class ExportCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The folder to write to. It may not hold a rule set yet.")
    private Path folder;

    @Mixin
    private RulesOption rules;

    @Override
    public Integer call() {
        RuleFiles files = Seal.remove(rules.files());
        for (String path : files.paths()) {
            if (Files.exists(folder.resolve(path))) {
                throw new UsageException(
                        folder.resolve(path) + " exists already, and nothing was written. Export to a new folder.");
            }
        }
        try {
            files.writeTo(folder);
        } catch (IOException e) {
            throw new UsageException("Cannot write " + e.getMessage() + ". Name a folder that you may write to.");
        }
        console().err().println("Wrote the rule set to " + folder + ". Edit it, then run: ercs rules check " + folder);
        return FINE;
    }
}
