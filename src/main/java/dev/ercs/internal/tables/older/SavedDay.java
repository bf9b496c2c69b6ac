package dev.ercs.internal.tables.older;

import dev.ercs.internal.tables.bundle.Bundles;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Finds the day on which a rule set's author last saw its formulas. */
public final class SavedDay {
    private static final Pattern MODIFIED = Pattern.compile(":modified\\b[^>]*>(\\d{4}-\\d\\d-\\d\\d)");

    private SavedDay() {}

    /** Returns the last day on which a workbook says it was saved; if none does, the rule set's first day. */
    public static LocalDate of(RuleFiles files) {
        return files.paths().stream()
                .filter(WorkbookFile::isSpreadsheet)
                .flatMap(path -> of(files.bytes(path)).stream())
                .max(Comparator.naturalOrder())
                .or(() ->
                        Optional.ofNullable(Manifest.read(files, new Faults())).map(Manifest::appliesFrom))
                .orElse(LocalDate.EPOCH);
    }

    private static Optional<LocalDate> of(byte[] workbook) {
        try (ZipFile parts = Bundles.open(workbook)) {
            ZipArchiveEntry properties = parts.getEntry("docProps/core.xml");
            if (properties == null) {
                return Optional.empty();
            }
            try (InputStream in = parts.getInputStream(properties)) {
                return MODIFIED.matcher(new String(in.readNBytes(Limits.MEGABYTE), StandardCharsets.UTF_8))
                        .results()
                        .findFirst()
                        .map(match -> LocalDate.parse(match.group(1)));
            }
        } catch (IOException | DateTimeException unreadable) {
            return Optional.empty();
        }
    }
}
