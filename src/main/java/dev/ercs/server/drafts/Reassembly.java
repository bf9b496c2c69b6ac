package dev.ercs.server.drafts;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.rulesets.merge.Conflict;
import dev.ercs.internal.rulesets.merge.Merged;
import dev.ercs.internal.rulesets.merge.Original;
import dev.ercs.internal.rulesets.merge.RuleSetMerge;
import dev.ercs.internal.rulesets.merge.Side;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.versions.StoredVersion;
import dev.ercs.server.versions.TakenIn;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A version with edited workbooks put back into it. Not thread-safe. */
public final class Reassembly {
    private final Original base;
    private final Function<Conflict, @Nullable Side> choices;
    private final Map<String, SentWorkbook> placed = new LinkedHashMap<>();
    private final Set<TakenIn> takenIn = new LinkedHashSet<>();
    private final List<Conflict> conflicts = new ArrayList<>();
    private final List<RuleProblem> faults = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private RuleFiles files;

    Reassembly(Original base, Function<Conflict, @Nullable Side> choices) {
        this.base = base;
        this.choices = choices;
        this.files = base.files();
    }

    /** Notes where a workbook came from, since it may hold an edit that nobody has approved. */
    void credit(RuleSetId stamp) {
        if (!stamp.equals(base())) {
            takenIn.add(new TakenIn(stamp, false));
        }
    }

    /** Puts a workbook in as it is, and returns its path. */
    String put(SentWorkbook workbook) {
        for (SentWorkbook other : placed.values()) {
            if (other.scheme().equals(workbook.scheme())) {
                throw Refusal.badRequest(Spelling.quote(other.name()) + " and " + Spelling.quote(workbook.name())
                        + " are workbooks of the same scheme. Send one of them.");
            }
        }
        Book old = base.source().books().get(workbook.scheme());
        String path = old != null ? files.pathOf(old.file()) : RuleFiles.TABLES + workbook.scheme() + ".drl.xlsx";
        for (int copy = 2; old == null && files.paths().contains(path); copy++) {
            path = RuleFiles.TABLES + workbook.scheme() + "-" + copy + ".drl.xlsx";
        }
        place(path, workbook);
        return path;
    }

    /** Puts a workbook in, with what has changed in the base since the version that it was edited from. */
    void merge(SentWorkbook workbook, Original origin) {
        String path = put(workbook);
        String name = RuleFiles.shortName(path);
        Original was = only(origin, workbook.scheme());
        Original now = only(base, workbook.scheme());
        if (was.files().fingerprint().equals(now.files().fingerprint())) {
            return;
        }
        try {
            Faults found = new Faults();
            Book book = SchemeKinds.read(workbook.content(), name, found);
            found.throwIfErrors();
            Merged merged = RuleSetMerge.merge(was, alone(book, workbook.content()), now, choices);
            conflicts.addAll(merged.conflicts());
            notes.add(workbook.name() + " was edited from an older version, so what has changed between "
                    + StoredVersion.label(origin.source().id()) + " and " + StoredVersion.label(base())
                    + " was merged into it.");
            notes.addAll(merged.notes());
            RuleFiles result = merged.files();
            if (result != null && result.paths().contains(RuleFiles.TABLES + name)) {
                place(
                        path,
                        new SentWorkbook(
                                workbook.name(), workbook.scheme(), result.bytes(RuleFiles.TABLES + name), base()));
            } else if (result != null) {
                files = files.without(path);
            }
        } catch (RuleSetException faulty) {
            faults.addAll(faulty.problems());
        }
    }

    public RuleSetId base() {
        return base.source().id();
    }

    /** Returns the workbooks as they went in, by the names that faults call them. */
    public Map<String, SentWorkbook> workbooks() {
        return placed;
    }

    public List<Conflict> conflicts() {
        return conflicts;
    }

    public List<String> notes() {
        return notes;
    }

    /**
     * Returns the result, or null while a conflict is open.
     *
     * @throws RuleSetException if a workbook was too faulty to merge
     */
    public @Nullable Draft draft() {
        if (!faults.isEmpty()) {
            throw new RuleSetException(faults);
        }
        return conflicts.stream().allMatch(conflict -> conflict.chosen() != null)
                ? new Draft(files, base(), List.copyOf(takenIn), conflicts)
                : null;
    }

    private void place(String path, SentWorkbook workbook) {
        placed.put(RuleFiles.shortName(path), workbook);
        files = files.with(path, workbook.content());
    }

    private Original only(Original version, String scheme) {
        Book book = version.source().books().get(scheme);
        return alone(
                book,
                book == null
                        ? new byte[0]
                        : version.files().bytes(version.files().pathOf(book.file())));
    }

    private Original alone(@Nullable Book book, byte[] content) {
        RuleFiles bare =
                RuleFiles.of(Map.of(RuleFiles.MANIFEST, base.source().manifest().toJson()), "the workbook");
        return new Original(
                book == null ? bare : bare.with(RuleFiles.TABLES + book.file(), content),
                new RuleSource(
                        base.source().manifest(),
                        Map.of(),
                        book == null ? Map.of() : Map.of(book.scheme(), book),
                        List.of(),
                        "",
                        ""));
    }
}
