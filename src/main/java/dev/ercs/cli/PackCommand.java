package dev.ercs.cli;

import dev.ercs.LoadOptions;
import dev.ercs.bundle.RuleFiles;
import dev.ercs.verify.CheckReport;
import dev.ercs.verify.CheckText;
import dev.ercs.verify.RuleSetCheck;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pack",
        description = "Checks a rule set and, if it passes, writes it as a bundle. The same files give the same bytes.")
final class PackCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The rule set.")
    private Path folder;

    @Option(names = "--output", required = true, paramLabel = "ZIP", description = "The bundle to write.")
    private Path output;

    @Override
    public Integer call() {
        RuleFiles files = RuleFiles.read(folder);
        CheckReport report = RuleSetCheck.run(files, LoadOptions.defaults());
        console().err().print(CheckText.of(report));
        if (!report.ok()) {
            console().err().println("No bundle was written.");
            return FAILED;
        }
        byte[] bundle = files.toBundle();
        // Refuses here, not at the upload, a bundle that is past the limits.
        RuleFiles.fromBundle(bundle, output.toString());
        Output.write(output, console(), out -> out.write(bundle));
        console().err().println("Wrote " + output + ".");
        return FINE;
    }
}
