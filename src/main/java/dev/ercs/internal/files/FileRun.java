package dev.ercs.internal.files;

import dev.ercs.Classifier;
import dev.ercs.RuleSet;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.files.results.ResultColumns;
import dev.ercs.internal.files.results.ResultWriter;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.occurrence.Batch;
import dev.ercs.occurrence.Counts;
import dev.ercs.occurrence.InputException;
import dev.ercs.occurrence.WriteOptions;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Scores a file once, by one snapshot of the rules. {@link Batch} is its public face. Not thread-safe. */
public final class FileRun implements AutoCloseable {
    private static final int ROWS_BETWEEN_PROGRESS = 1024;

    private static @Nullable Bridge bridge;

    /** Leads between a run and its public face, which would otherwise have to promise this class. */
    public record Bridge(Function<Batch, FileRun> inwards, Function<FileRun, Batch> outwards) {}

    private final Classifier classifier;
    private final OccurrenceFile file;
    private Batch.Progress progress = (done, total) -> {};
    private BiConsumer<FileRow, SchemeResult> listener = (row, result) -> {};

    private FileRun(Classifier classifier, Function<RuleSet, OccurrenceFile> opener) {
        this.classifier = classifier.snapshot();
        this.file = opener.apply(this.classifier.forReading());
    }

    public static FileRun open(InputStream in, Classifier classifier, ReadSettings settings) {
        return new FileRun(classifier, rules -> OccurrenceFile.open(in, rules, settings));
    }

    public static FileRun open(Path path, Classifier classifier, ReadSettings settings) {
        return new FileRun(classifier, rules -> OccurrenceFile.open(path, rules, settings));
    }

    /** Only {@link Batch} calls this. */
    public static void register(Bridge given) {
        bridge = given;
    }

    private static Bridge bridge() {
        try {
            MethodHandles.lookup().ensureInitialized(Batch.class);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
        return Objects.requireNonNull(bridge);
    }

    public static FileRun behind(Batch batch) {
        return bridge().inwards().apply(batch);
    }

    public Batch asBatch() {
        return bridge().outwards().apply(this);
    }

    public FileRun onProgress(Batch.Progress value) {
        progress = value;
        return this;
    }

    /** Sets who sees each row with its result, besides the one who scores. */
    public FileRun onRow(BiConsumer<FileRow, SchemeResult> value) {
        listener = value;
        return this;
    }

    public OccurrenceFile file() {
        return file;
    }

    public SchemeDescription scheme() {
        return file.scheme();
    }

    public ReadSettings settings() {
        return file.settings();
    }

    /** Returns the rule set that gives headings and labels. A dated row may be scored by another version. */
    public RuleSet rules() {
        return file.fields().rules();
    }

    /** Scores every row and hands it on, in order. */
    public Counts score(BiConsumer<FileRow, SchemeResult> consumer) {
        return score(false, consumer);
    }

    private Counts score(boolean explain, BiConsumer<FileRow, SchemeResult> consumer) {
        Counter counter = new Counter();
        file.forEach(row -> {
            SchemeResult result = classifier.rate(row.occurrence(), explain);
            counter.add(result);
            consumer.accept(row, result);
            listener.accept(row, result);
            if (counter.done % ROWS_BETWEEN_PROGRESS == 0) {
                progress.update(counter.done, file.size());
            }
        });
        progress.update(counter.done, counter.done);
        return counter.counts();
    }

    private static final class Counter {
        private long scored;
        private long harmless;
        private long pending;
        private long invalid;
        private long warned;
        private long done;

        void add(SchemeResult result) {
            done++;
            switch (result.status()) {
                case SCORED -> scored++;
                case NO_SAFETY_IMPLICATION -> harmless++;
                case PENDING -> pending++;
                case INVALID -> invalid++;
            }
            if (!result.problems().isEmpty()
                    && result.status() != Status.PENDING
                    && result.status() != Status.INVALID) {
                warned++;
            }
        }

        Counts counts() {
            return new Counts(scored, harmless, pending, invalid, warned);
        }
    }

    /**
     * Refuses a format that cannot hold this file. {@link #write} does so too, before its first byte.
     *
     * @throws InputException if there are too many rows for xlsx
     */
    public void check(WriteOptions output) {
        Formats.check(output.format(), file.size());
    }

    /** Scores every row and writes its result, in order. The stream is flushed and left open. */
    public Counts write(OutputStream out, WriteOptions output) throws IOException {
        check(output);
        ResultColumns columns = new ResultColumns(scheme(), output);
        ResultWriter writer = Formats.writer(out, file, columns, output);
        try {
            Counts counts = score(output.explain(), (row, result) -> {
                try {
                    writer.write(row, result);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
            writer.finish();
            out.flush();
            return counts;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @Override
    public void close() {
        file.close();
    }
}
