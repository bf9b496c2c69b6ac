package dev.ercs.occurrence;

import dev.ercs.Classifier;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.Scheme;
import dev.ercs.Status;
import dev.ercs.occurrence.io.XlsxBook;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.BiConsumer;

/**
 * A file of occurrences, ready to be scored once by one snapshot of the rules. Not thread-safe.
 *
 * <pre>{@code
 * try (Batch batch = Batch.open(in, classifier, ReadOptions.of(Scheme.ERCS))) {
 *     Counts counts = batch.write(out, WriteOptions.of(OutputFormat.CSV));
 * }
 * }</pre>
 *
 * <p>A file that cannot be read is refused by {@code open}, before any output. A bad row is only {@link Status#INVALID}.
 */
public final class Batch implements AutoCloseable {
    private static final int ROWS_BETWEEN_PROGRESS = 1024;

    /** Is told how far scoring has come. It may throw to stop the batch. */
    @FunctionalInterface
    public interface Progress {
        /** Is called every thousand rows or so, and after the last. */
        void update(long done, long total);
    }

    private final Classifier classifier;
    private final OccurrenceReader reader;
    private final ReadOptions options;
    private Progress progress = (done, total) -> {};
    private BiConsumer<OccurrenceRow, Result> listener = (row, result) -> {};

    private Batch(Classifier classifier, OccurrenceReader reader, ReadOptions options) {
        this.classifier = classifier;
        this.reader = reader;
        this.options = options;
    }

    /** Opens a stream as {@link OccurrenceReader#open(InputStream, RuleSet, ReadOptions)} does. */
    public static Batch open(InputStream in, Classifier classifier, ReadOptions options) {
        Classifier snapshot = classifier.snapshot();
        return new Batch(snapshot, OccurrenceReader.open(in, snapshot.current(), options), options);
    }

    /** Opens a file as {@link OccurrenceReader#open(Path, RuleSet, ReadOptions)} does. */
    public static Batch open(Path file, Classifier classifier, ReadOptions options) {
        Classifier snapshot = classifier.snapshot();
        return new Batch(snapshot, OccurrenceReader.open(file, snapshot.current(), options), options);
    }

    /** Sets who is told of progress. */
    public Batch onProgress(Progress value) {
        progress = value;
        return this;
    }

    /** Sets who sees each row with its result, in order. */
    public Batch onRow(BiConsumer<OccurrenceRow, Result> value) {
        listener = value;
        return this;
    }

    /** Returns the reader, to ask about its columns and size. */
    public OccurrenceReader reader() {
        return reader;
    }

    /** Returns the scheme. */
    public Scheme scheme() {
        return options.scheme();
    }

    /** Returns the rule set that gives headings and labels. A dated row may be scored by another version. */
    public RuleSet rules() {
        return classifier.current();
    }

    /** Scores every row and hands it on, in order. */
    public Counts score(BiConsumer<OccurrenceRow, Result> consumer) {
        return score(false, consumer);
    }

    private Counts score(boolean explain, BiConsumer<OccurrenceRow, Result> consumer) {
        long scored = 0;
        long harmless = 0;
        long pending = 0;
        long invalid = 0;
        long warned = 0;
        long done = 0;
        for (OccurrenceRow row : reader) {
            Result result = explain ? classifier.explain(row.occurrence()) : classifier.classify(row.occurrence());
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
            consumer.accept(row, result);
            listener.accept(row, result);
            if (++done % ROWS_BETWEEN_PROGRESS == 0) {
                progress.update(done, reader.size());
            }
        }
        progress.update(done, done);
        return new Counts(scored, harmless, pending, invalid, warned);
    }

    /**
     * Refuses a format that cannot hold this file. {@link #write} does so too, before its first byte.
     *
     * @throws InputException if there are too many rows for xlsx
     */
    public void check(WriteOptions output) {
        if (output.format() == OutputFormat.XLSX && reader.size() >= XlsxBook.MOST_ROWS) {
            throw new InputException("There are " + reader.size() + " occurrences, and an xlsx sheet holds "
                    + (XlsxBook.MOST_ROWS - 1) + ". Ask for CSV, or split the file.");
        }
    }

    /** Scores every row and writes its result, in order. The stream is flushed and left open. */
    public Counts write(OutputStream out, WriteOptions output) throws IOException {
        check(output);
        Labels labels = new Labels(rules(), scheme(), output.language());
        ResultColumns columns = new ResultColumns(scheme(), labels, output);
        try (ResultWriter writer =
                switch (output.format()) {
                    case TABLE -> new TextResults(out, scheme(), labels, output.colour());
                    case JSON, JSONL -> new JsonResults(out, labels, output);
                    case CSV ->
                        new CsvResults(
                                out, columns.after(reader.columns(), options), columns, output, reader.isAscii());
                    case XLSX -> new XlsxResults(out, reader, columns, labels, options);
                }) {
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
        reader.close();
    }
}
