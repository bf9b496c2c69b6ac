package dev.ercs.internal.rulesets.load;

import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.Seal;
import dev.ercs.internal.tables.older.OlderReading;
import dev.ercs.internal.tables.older.OlderReading.Edition;
import dev.ercs.internal.tables.older.SavedDay;
import java.time.LocalDate;
import java.util.Locale;

/** Reads a bundle that the first release checked and packed, and that holds neither tables nor a digest. */
public final class UnsealedBundle {
    private UnsealedBundle() {}

    /** Reads it as that release did in English on the day that it was saved, and warns where today's check objects. */
    public static RuleSource read(RuleFiles files) {
        RuleSource source = asPacked(files);
        return source.withWarnings(Objections.to(source, () -> SourceReader.read(files)));
    }

    /** Tells whether a host would refuse it, or take other tables from it than these. */
    static boolean differsFrom(RuleFiles files, RuleSource checked) {
        try {
            return !Seal.agree(asPacked(files), checked);
        } catch (RuleSetException | OutOfMemoryError unreadable) {
            // The older reader calculates every formula, even a huge one for which today's takes the saved result.
            return true;
        }
    }

    private static RuleSource asPacked(RuleFiles files) {
        LocalDate day = SavedDay.of(files);
        try {
            return SourceReader.read(files, new OlderReading(Edition.RELEASED, Locale.US, day)::reader);
        } catch (RuleSetException packedEarlier) {
            return SourceReader.read(files, new OlderReading(Edition.EARLY, Locale.US, day)::reader);
        }
    }
}
