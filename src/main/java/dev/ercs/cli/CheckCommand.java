package dev.ercs.cli;

import dev.ercs.LoadOptions;
import dev.ercs.RuleSetException;
import dev.ercs.internal.rulesets.sweep.CheckReport;
import dev.ercs.internal.rulesets.sweep.CheckText;
import dev.ercs.internal.rulesets.sweep.RuleSetCheck;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Lists every fault of a rule set, runs its examples and sweeps every assessment.")
final class CheckCommand extends Subcommand {
    enum Format {
        TEXT,
        JSON
    }

    @Parameters(arity = "0..1", paramLabel = "DIR|ZIP", description = "The rule set. Default: the shipped one.")
    private @Nullable String ruleSet;

    @Option(names = "--format", paramLabel = "text|json", description = "Default: text.")
    private Format format = Format.TEXT;

    @Mixin
    private RulesOption rules;

    @Override
    public Integer call() {
        CheckReport report;
        int status;
        try {
            report = RuleSetCheck.run(rules.filesOr(ruleSet), LoadOptions.defaults());
            status = report.ok() ? FINE : FAILED;
        } catch (RuleSetException unreadable) {
            report = CheckReport.of(unreadable);
            status = UNUSABLE;
        }
        Output.write(null, console(), format == Format.JSON ? Output.json(report) : CheckText.of(report));
        return status;
    }
}
