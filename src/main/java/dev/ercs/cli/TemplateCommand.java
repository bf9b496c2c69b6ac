package dev.ercs.cli;

import dev.ercs.RuleSet;
import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.columns.FieldFinder;
import dev.ercs.internal.files.xlsx.XlsxTemplate;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.internal.terms.Vocabulary;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "template", description = "Writes a blank workbook of occurrences, with drop-downs and help.")
final class TemplateCommand extends Subcommand {
    @Option(names = "--scheme", paramLabel = "ID", description = ReadingOptions.SCHEME_HELP)
    private String scheme = ReadSettings.DEFAULT_SCHEME;

    @Mixin
    private LanguageOption language;

    @Option(names = "--output", paramLabel = "FILE.xlsx", required = true, description = "The workbook to write.")
    private Path output;

    @Mixin
    private RulesOption rules;

    @Override
    public Integer call() {
        if (!Output.ending(output).equals("xlsx")) {
            throw new UsageException("The template is an Excel workbook. End --output in .xlsx.");
        }
        try (RuleSet ruleSet = rules.load(console())) {
            SchemeDescription described = FieldFinder.schemeOf(ruleSet, ReadSettings.of(scheme));
            String tag = Objects.requireNonNullElse(language.of(ruleSet), Vocabulary.ENGLISH);
            Output.write(output, console(), out -> XlsxTemplate.write(out, described, tag));
        }
        return FINE;
    }
}
