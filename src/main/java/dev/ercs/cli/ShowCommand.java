package dev.ercs.cli;

import dev.ercs.LoadOptions;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.rulesets.sweep.CheckText;
import dev.ercs.internal.rulesets.sweep.TableText;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "show", description = "Prints the tables as text that changes only when their content does.")
final class ShowCommand extends Subcommand {
    @Parameters(
            arity = "0..1",
            paramLabel = "DIR|ZIP|XLSX",
            description = "A rule set, or one workbook. Default: the shipped rule set.")
    private @Nullable String source;

    @Option(
            names = "--lenient",
            description = "Print what can be read of a faulty workbook, then its faults, and exit with 0. For git.")
    private boolean lenient;

    @Mixin
    private RulesOption rules;

    @Override
    public Integer call() {
        Faults faults = new Faults();
        String text;
        if (source != null && WorkbookFile.isSpreadsheet(source) && Files.isRegularFile(Path.of(source))) {
            text = workbook(Path.of(source), faults);
        } else {
            RuleSource read = RuleSetLoader.read(rules.filesOr(source), LoadOptions.defaults());
            faults.addAll(read.warnings());
            text = TableText.of(read);
        }
        if (lenient) {
            // git names its temporary files at random, so the file's name is left out.
            text += faults.all().stream()
                    .map(fault -> fault.level()
                            + fault.toString().substring(fault.file().length()) + "\n")
                    .collect(Collectors.joining());
        } else {
            faults.throwIfErrors();
            console().err().print(CheckText.of(faults.all()));
        }
        Output.write(null, console(), text);
        return FINE;
    }

    private static String workbook(Path file, Faults faults) {
        String name = file.getFileName().toString();
        byte[] content;
        try (InputStream in = Files.newInputStream(file)) {
            content = in.readNBytes(Limits.UNPACKED_BYTES);
        } catch (IOException e) {
            throw new UsageException("Cannot read " + file + ". Check its permissions.");
        }
        Book book = SchemeKinds.read(content, name, faults);
        if (book == null && !faults.hasErrors()) {
            faults.add(Place.of(name)
                    .error("MISSING_SHEET", null, "there are no tables to show. Name a workbook of a rule set."));
        }
        if (book == null) {
            return "";
        }
        SchemeKinds.check(book, faults);
        return TableText.of(book);
    }
}
