package dev.ercs.internal.rulesets.load;

import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.TextFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.BookReader;
import dev.ercs.internal.tables.workbook.WorkbookFile;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Reads all the files of a rule set and checks its tables against each other. It compiles and runs nothing. */
public final class SourceReader {
    private final BiFunction<String, Faults, BookReader> readers;
    private final Faults faults;
    private final Map<String, String> drl = new TreeMap<>();
    private final Map<String, Book> books = new TreeMap<>(SchemeKinds.ORDER);
    private final @Nullable Manifest manifest;

    /** Reads what can be read, and reports every fault. */
    public SourceReader(RuleFiles files, Faults faults) {
        this(files, BookReader::new, faults);
        books.values().forEach(book -> SchemeKinds.check(book, faults));
        SchemeKinds.checkLogic(drl, books.values(), faults);
    }

    private SourceReader(RuleFiles files, BiFunction<String, Faults, BookReader> readers, Faults faults) {
        this.readers = readers;
        this.faults = faults;
        manifest = Manifest.read(files, faults);
        boolean unreadable = false;
        for (String path : files.paths()) {
            String name = RuleFiles.shortName(path);
            if (WorkbookFile.isSpreadsheet(name)) {
                unreadable |= !readBook(files.bytes(path), name);
            } else if (name.toLowerCase(Locale.ROOT).endsWith(".drl")) {
                readDrl(files.bytes(path), name);
            } else if (name.toLowerCase(Locale.ROOT).contains(".drl")) {
                faults.add(
                        Place.of(name)
                                .warning(
                                        "UNUSED_FILE",
                                        null,
                                        "only files that end in .drl or .xlsx are used. Rename it, or move it out of the rule set."));
            }
        }
        if (!books.containsKey(SchemeKinds.REQUIRED) && !unreadable) {
            faults.addAll(RuleSource.missingWorkbook(SchemeKinds.REQUIRED).problems());
        }
        if (drl.isEmpty() && !faults.hasErrors()) {
            faults.add(Place.of(RuleFiles.RULES)
                    .error(
                            "MISSING_FILE",
                            null,
                            "there is no .drl file, so nothing uses the tables. Put the DRL files back."));
        }
    }

    /**
     * Reads a rule set.
     *
     * @throws RuleSetException with every fault found
     */
    public static RuleSource read(RuleFiles files) {
        return new SourceReader(files, new Faults()).source();
    }

    /** Reads with another reader of workbooks. It leaves out the checks across tables, which may have grown since. */
    public static RuleSource read(RuleFiles files, BiFunction<String, Faults, BookReader> readers) {
        return new SourceReader(files, readers, new Faults()).source();
    }

    /** Returns the DRL files that could be read, so that they can be checked even if a table is faulty. */
    public Map<String, String> drl() {
        return drl;
    }

    /** Returns what was read, or refuses with every fault found. */
    public RuleSource source() {
        faults.throwIfErrors();
        return RuleSource.of(Objects.requireNonNull(manifest), drl, new LinkedHashMap<>(books), faults.all());
    }

    private boolean readBook(byte[] content, String name) {
        Faults own = new Faults();
        Book book = readers.apply(name, own).read(content, SchemeKinds::shape);
        faults.addAll(own.all());
        Book other = book == null ? null : books.putIfAbsent(book.scheme(), book);
        if (other != null) {
            faults.add(Place.of(name)
                    .error(
                            "TWO_WORKBOOKS",
                            null,
                            "this file and " + other.file() + " are both workbooks for " + other.tag()
                                    + ", so it is not clear which is meant. Keep one."));
        }
        return book != null || !own.hasErrors();
    }

    private void readDrl(byte[] content, String name) {
        if (content.length > Limits.DRL_BYTES) {
            faults.add(Place.of(name)
                    .error(
                            "TOO_LARGE",
                            null,
                            "a DRL file may be at most " + Limits.DRL_BYTES / Limits.MEGABYTE + " MB. Split it."));
            return;
        }
        String text = TextFiles.decode(content, name, faults);
        if (text != null && drl.put(name, text) != null) {
            faults.add(Place.of(name)
                    .error(
                            "DUPLICATE_ENTRY",
                            null,
                            "both \"rules\" and \"decision-tables\" hold a file of this name. Keep one."));
        }
    }
}
