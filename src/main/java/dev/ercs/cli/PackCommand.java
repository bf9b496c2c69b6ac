package dev.ercs.cli;

import dev.ercs.LoadOptions;
import dev.ercs.SigningKeys;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.sweep.CheckReport;
import dev.ercs.internal.rulesets.sweep.CheckText;
import dev.ercs.internal.rulesets.sweep.RuleSetCheck;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Signatures;
import dev.ercs.internal.tables.kept.Seal;
import java.nio.file.Path;
import java.security.PrivateKey;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "pack",
        description =
                "Checks a rule set and, if it passes, writes it as a bundle with its tables sealed in. The same files give the same bytes.")
final class PackCommand extends Subcommand {
    @Parameters(paramLabel = "DIR", description = "The rule set.")
    private String folder;

    @Option(names = "--output", required = true, paramLabel = "ZIP", description = "The bundle to write.")
    private Path output;

    @Option(names = "--sign", paramLabel = "KEY", description = "Sign it with this private key; see keygen.")
    private @Nullable Path keyFile;

    @Override
    public Integer call() {
        PrivateKey key = key();
        RuleFiles files = Seal.remove(RuleFiles.read(folder));
        CheckReport report = RuleSetCheck.run(files, LoadOptions.defaults());
        console().err().print(CheckText.of(report));
        if (!report.ok()) {
            console().err().println("No bundle was written.");
            return FAILED;
        }
        RuleFiles sealed = Seal.put(files, RuleSetLoader.read(files, LoadOptions.defaults()));
        byte[] bundle = (key == null ? sealed : Signatures.sign(sealed, key)).toBundleWithinLimits(output.toString());
        Output.write(output, console(), out -> out.write(bundle));
        console().err().println("Wrote " + output + ".");
        return FINE;
    }

    private @Nullable PrivateKey key() {
        try {
            return keyFile == null ? null : SigningKeys.readPrivate(keyFile);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }
}
