package dev.ercs.internal.rulesets.load;

import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.older.OlderReading;
import dev.ercs.internal.tables.older.OlderReading.Edition;
import dev.ercs.internal.tables.older.SavedDay;
import java.text.DecimalFormatSymbols;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tables of a version that was approved as workbooks alone. Its formulas were calculated with the reader,
 * locale and clock of the time, none of which was recorded, so they are tried until the digest is the approved one.
 */
public final class Recovery {
    private static final int MOST_READINGS = 200;

    // The first release may have taken the tables from its cache, where a check some days before the upload left them.
    private static final int DAYS_BACK = 31;

    // Far enough to change the day, the weekday, the month and the year.
    private static final int PROBE_DAYS = 400;

    private static final String LANGUAGES =
            "bg bs cs da de el en es et fi fr ga hr hu is it lt lv mk mt nb nl pl pt ro sk sl sq sr sv tr uk";

    private final RuleFiles files;
    private final RuleSetId approved;
    private final List<LocalDate> days;
    private final Map<OlderReading, String> digests = new HashMap<>();
    private @Nullable RuleSource found;

    private Recovery(RuleFiles files, RuleSetId approved, List<LocalDate> days) {
        this.files = files;
        this.approved = approved;
        this.days = days;
    }

    /**
     * Returns the tables that have a version's digest.
     *
     * @param likelyDays when it may have been read, the likeliest first; at least one
     * @throws RuleSetException if no reading gives them
     */
    public static RuleSource of(RuleFiles files, RuleSetId approved, List<LocalDate> likelyDays) {
        LocalDate saved = SavedDay.of(files);
        List<LocalDate> days = Stream.concat(likelyDays.stream(), Stream.of(saved, saved.plusDays(DAYS_BACK)))
                .distinct()
                .toList();
        Recovery recovery = new Recovery(files, approved, days);
        recovery.search();
        if (recovery.found == null) {
            throw Place.of(RuleFiles.TABLES)
                    .refusal(
                            "NOT_RECOVERED",
                            "what the version's workbooks give does not match its digest, so it scores nothing. A formula may depend on"
                                    + " chance or the time of day. Download its bundle, type values in place of such formulas, have that"
                                    + " approved as a new version from the same day, and withdraw this one. If it was approved under a"
                                    + " language from outside Europe, start once under that language instead.");
        }
        return recovery.found;
    }

    /** Tells whether the first release, reading the workbooks today, would get this version. */
    public static boolean isReadAlikeByFirstRelease(RuleFiles files, RuleSetId id) {
        try {
            return new Recovery(files, id, List.of())
                    .read(new OlderReading(Edition.RELEASED, Locale.getDefault(), null))
                    .equals(id.digest());
        } catch (OutOfMemoryError tooLarge) {
            // The older reader calculates every formula, even a huge one for which today's takes the saved result.
            return false;
        }
    }

    private void search() {
        OlderReading released = new OlderReading(Edition.RELEASED, Locale.getDefault(), days.get(0));
        OlderReading early = new OlderReading(Edition.EARLY, Locale.getDefault(), days.get(0));
        if (!tryEach(Stream.of(released, early))) {
            digestOf(() -> SourceReader.read(files));
        }
        if (found != null) {
            return;
        }
        vary(released);
        if (found == null && !digest(early).equals(digest(released))) {
            vary(early);
        }
    }

    private void vary(OlderReading first) {
        // If the same reading gives two digests, a formula depends on chance, and no search would find it.
        if (!digest(first).equals(read(first))) {
            return;
        }
        Edition edition = first.edition();
        LocalDate day = days.get(0);
        boolean byLocale =
                differ(first, Stream.of(Locale.US, Locale.ITALY).map(other -> new OlderReading(edition, other, day)));
        boolean byDay = differ(
                first,
                Stream.concat(days.stream(), Stream.of(day.minusDays(PROBE_DAYS)))
                        .map(other -> new OlderReading(edition, first.locale(), other)));
        List<Locale> locales = byLocale ? locales() : List.of(first.locale());
        // A day either way allows for time zones.
        List<LocalDate> near = byDay ? around(1) : List.of(day);
        List<LocalDate> far = byDay ? around(DAYS_BACK) : List.of(day);
        if (!tryEach(locales.stream()
                .flatMap(locale -> near.stream().map(each -> new OlderReading(edition, locale, each))))) {
            tryEach(far.stream().map(each -> new OlderReading(edition, first.locale(), each)));
        }
    }

    private List<LocalDate> around(int back) {
        return IntStream.concat(IntStream.of(0, -1), IntStream.rangeClosed(1, back))
                .boxed()
                .flatMap(before -> days.stream().map(day -> day.minusDays(before)))
                .distinct()
                .toList();
    }

    /** Returns one locale for each way to write numbers, and then one for each language's names of months. */
    private static List<Locale> locales() {
        Map<String, Locale> byNumbers = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(Locale.getDefault(), Locale.US, Locale.ITALY, Locale.FRANCE),
                        Arrays.stream(Locale.getAvailableLocales()).sorted(Comparator.comparing(Locale::toLanguageTag)))
                .forEach(locale -> {
                    DecimalFormatSymbols symbols = DecimalFormatSymbols.getInstance(locale);
                    if (symbols.getZeroDigit() == '0') {
                        byNumbers.putIfAbsent(
                                symbols.getDecimalSeparator() + "" + symbols.getGroupingSeparator(), locale);
                    }
                });
        return Stream.of(
                        Stream.of(Locale.getDefault()),
                        byNumbers.values().stream(),
                        Arrays.stream(LANGUAGES.split(" ")).map(Locale::forLanguageTag))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    private boolean differ(OlderReading first, Stream<OlderReading> others) {
        return others.anyMatch(other -> found == null && !digest(other).equals(digest(first)));
    }

    private boolean tryEach(Stream<OlderReading> readings) {
        for (Iterator<OlderReading> next = readings.iterator();
                found == null && digests.size() < MOST_READINGS && next.hasNext(); ) {
            digests.computeIfAbsent(next.next(), this::read);
        }
        return found != null;
    }

    private String digest(OlderReading reading) {
        return digests.computeIfAbsent(reading, this::read);
    }

    private String read(OlderReading reading) {
        return digestOf(() -> SourceReader.read(files, reading::reader));
    }

    /** Returns the digest that a reading gives, which is empty if it refuses the files. The approved one ends the search. */
    private String digestOf(Supplier<RuleSource> reading) {
        try {
            RuleSource source = reading.get();
            if (source.id().equals(approved)) {
                found = source;
            }
            return source.digest();
        } catch (RuleSetException refused) {
            return "";
        }
    }
}
