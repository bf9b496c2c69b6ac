package dev.ercs.cli;

import dev.ercs.internal.files.FileContent;
import dev.ercs.internal.files.OccurrenceFile;
import dev.ercs.internal.files.e5x.WriteBack;
import dev.ercs.internal.files.e5x.WriteBackSummary;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that have scores written into an ECCAIRS E5X file, and the writing. */
final class IntoOptions {
    @Option(
            names = "--into",
            paramLabel = "E5X",
            required = true,
            description = "Write a copy of this E5X file with the scores in it, matched by id.")
    private Path e5x;

    @Option(
            names = "--as-reporter",
            description = "With --into: fill in the reporter's own classification and method instead.")
    private boolean asReporter;

    /** Returns whether every score that there was could be written. */
    boolean write(OccurrenceFile occurrences, @Nullable Path output, Console console, ProgressBar progress) {
        if (output == null && console.terminal()) {
            throw new UsageException("An E5X file cannot be shown on a terminal. Give --output with a name for it.");
        }
        Output.refuseToReplace(e5x, output);
        try (WriteBack target = FileContent.open(e5x, occurrences.settings(), WriteBack::new)) {
            WriteBackSummary summary =
                    Output.produce(output, console, out -> target.write(occurrences, asReporter, out));
            summary.notices().forEach(occurrences.settings()::notice);
            summary.unwritten().forEach(left -> progress.println(left.sentence()));
            progress.println(summary.sentence());
            return !summary.faulty();
        }
    }
}
