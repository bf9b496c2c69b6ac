package dev.ercs.report;

import dev.ercs.occurrence.Batch;
import dev.ercs.occurrence.Counts;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/**
 * The aggregated risk of a file. Sums are exact, and pending and invalid occurrences are counted apart from them.
 *
 * <pre>{@code
 * try (Batch batch = Batch.open(in, classifier, ReadOptions.of(Scheme.ERCS))) {
 *     RiskReport.of(batch, ReportOptions.defaults().withBy("operator")).write(out, ReportFormat.HTML);
 * }
 * }</pre>
 */
public final class RiskReport {
    private final Findings findings;

    private RiskReport(Findings findings) {
        this.findings = findings;
    }

    /**
     * Scores a batch and sums it up. The report needs neither the batch nor its rules afterwards.
     *
     * @throws dev.ercs.occurrence.InputException if the options name a column that the file lacks
     * @throws UncheckedIOException if a temporary file fails
     */
    public static RiskReport of(Batch batch, ReportOptions options) {
        try (Aggregator aggregator = new Aggregator(batch, options)) {
            return new RiskReport(aggregator.finish(batch.score(aggregator::add)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns how many occurrences ended in each status. */
    public Counts counts() {
        return findings.counts();
    }

    /** Writes the report, and leaves the stream open. */
    public void write(OutputStream out, ReportFormat format) throws IOException {
        switch (format) {
            case HTML -> out.write(new ReportPage(findings).render().getBytes(StandardCharsets.UTF_8));
            case JSON -> out.write(new ReportJson(findings).render().getBytes(StandardCharsets.UTF_8));
            case XLSX -> ReportWorkbook.write(findings, out);
        }
        out.flush();
    }
}
