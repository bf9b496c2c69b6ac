package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Manifest;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Signatures;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.Seal;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.terms.Spelling;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the changes from a base to their rule set into ours. It compiles and runs nothing. */
public final class RuleSetMerge {
    // The manifest is merged by field. A signature or a seal would not match the merged files.
    private static final Set<String> NOT_MERGED = Set.of(RuleFiles.MANIFEST, Signatures.FILE, Seal.FILE);

    private final Original base;
    private final Original ours;
    private final Original theirs;
    private final Referee referee;
    private final Map<String, byte[]> merged = new TreeMap<>();

    private RuleSetMerge(Original base, Original ours, Original theirs, Referee referee) {
        this.base = base;
        this.ours = ours;
        this.theirs = theirs;
        this.referee = referee;
    }

    /**
     * Merges rule sets.
     *
     * @param choice settles a conflict, or gives null to leave it open
     * @throws dev.ercs.RuleSetException if a change cannot be written into our workbook
     */
    public static Merged merge(
            Original base, Original ours, Original theirs, Function<Conflict, @Nullable Side> choice) {
        return new RuleSetMerge(base, ours, theirs, new Referee(choice)).merge();
    }

    /** Merges three copies of one workbook, as git hands them over. The result is the only workbook of its files. */
    public static Merged mergeWorkbooks(
            String name, byte[] base, byte[] ours, byte[] theirs, Function<Conflict, @Nullable Side> choice) {
        List<Original> all = Stream.of(base, ours, theirs)
                .map(workbook -> alone(workbook, name))
                .toList();
        if (all.stream().map(one -> one.source().books().keySet()).distinct().count() > 1) {
            throw Place.of(name).refusal("TWO_WORKBOOKS", "its copies are for different schemes. Give three of one.");
        }
        return merge(all.get(0), all.get(1), all.get(2), choice);
    }

    private static Original alone(byte[] workbook, String name) {
        Faults faults = new Faults();
        Book book = SchemeKinds.read(workbook, name, faults);
        faults.throwIfErrors();
        if (book == null) {
            throw Place.of(name).refusal("UNUSED_FILE", "it is not the workbook of a scheme. Give one that is.");
        }
        Manifest none = new Manifest("none", "0", LocalDate.EPOCH, "");
        return new Original(
                RuleFiles.of(Map.of(RuleFiles.MANIFEST, none.toJson(), RuleFiles.TABLES + name, workbook), name),
                new RuleSource(none, Map.of(), Map.of(book.scheme(), book), List.of(), "", ""));
    }

    private Merged merge() {
        manifest();
        union(original -> original.source().books().keySet()).forEach(this::workbook);
        union(original -> original.source().drl().keySet()).forEach(this::drl);
        union(RuleSetMerge::otherPaths).forEach(this::otherFile);
        return new Merged(
                referee.conflicts(),
                referee.notes(),
                referee.isSettled() ? RuleFiles.of(merged, "the merged rule set") : null);
    }

    private Set<String> union(Function<Original, Set<String>> names) {
        Set<String> all = new TreeSet<>(names.apply(ours));
        all.addAll(names.apply(theirs));
        return all;
    }

    // Two versions nearly always differ here, and the merged one is about to be named anyway.
    private void manifest() {
        Map<String, String> was = base.source().manifest().fields();
        Map<String, String> their = theirs.source().manifest().fields();
        Map<String, String> fields = new HashMap<>();
        ours.source().manifest().fields().forEach((field, our) -> {
            String other = Objects.requireNonNull(their.get(field));
            Side side = Referee.sideThatChanged(was.get(field), our, other, () -> {
                referee.note(
                        Place.of(RuleFiles.shortName(RuleFiles.MANIFEST)),
                        "\"" + field + "\" stays " + Spelling.quote(our) + "; theirs is " + Spelling.quote(other)
                                + ".");
                return Side.OURS;
            });
            fields.put(field, side == Side.OURS ? our : other);
        });
        Function<String, String> field = name -> Objects.requireNonNull(fields.get(name));
        Manifest manifest = new Manifest(
                field.apply("name"),
                field.apply("version"),
                LocalDate.parse(field.apply("appliesFrom")),
                field.apply("legalBasis"));
        merged.put(
                RuleFiles.MANIFEST,
                manifest.equals(ours.source().manifest()) ? ours.files().bytes(RuleFiles.MANIFEST) : manifest.toJson());
    }

    private void workbook(String scheme) {
        BookMerge.Copy was = copy(base, scheme);
        BookMerge.Copy our = copy(ours, scheme);
        BookMerge.Copy their = copy(theirs, scheme);
        if (our != null && their != null) {
            put(path(ours, our.book().file()), BookMerge.of(was, our, their, referee));
            return;
        }
        Book held = Objects.requireNonNull(our != null ? our : their).book();
        Side holder = our != null ? Side.OURS : Side.THEIRS;
        if (was == null
                || (!BookMerge.haveSameTables(was.book(), held)
                        && referee.keeps(holder, Place.of(held.file()), "The whole workbook"))) {
            take(holder, held.file());
        }
    }

    private static BookMerge.@Nullable Copy copy(Original original, String scheme) {
        Book book = original.source().books().get(scheme);
        return book == null ? null : new BookMerge.Copy(book, original.files().bytes(path(original, book.file())));
    }

    private void drl(String name) {
        String was = base.source().drl().get(name);
        String our = ours.source().drl().get(name);
        String their = theirs.source().drl().get(name);
        if (our == null || their == null) {
            Side holder = our != null ? Side.OURS : Side.THEIRS;
            if (was == null
                    || (!was.equals(our != null ? our : their)
                            && referee.keeps(holder, Place.of(name), "The whole file"))) {
                take(holder, name);
            }
            return;
        }
        String text = LineMerge.of(
                Objects.toString(was, ""), our, their, line -> Place.line(name, line), "Lines of logic", referee);
        String path = path(ours, name);
        byte[] own = ours.files().bytes(path);
        String lineEnd = new String(own, StandardCharsets.ISO_8859_1).contains("\r\n") ? "\r\n" : "\n";
        put(path, text.equals(our) ? own : text.replace("\n", lineEnd).getBytes(StandardCharsets.UTF_8));
    }

    private static Set<String> otherPaths(Original original) {
        List<String> read = new ArrayList<>(original.source().drl().keySet());
        original.source().books().values().forEach(book -> read.add(book.file()));
        Set<String> paths = new TreeSet<>(original.files().paths());
        paths.removeAll(NOT_MERGED);
        read.forEach(name -> paths.remove(path(original, name)));
        return paths;
    }

    private void otherFile(String path) {
        byte[] was = otherBytes(base, path);
        byte[] our = otherBytes(ours, path);
        byte[] their = otherBytes(theirs, path);
        Side side = Referee.sideThatChanged(
                was,
                our,
                their,
                () -> referee.resolve(
                        Place.of(RuleFiles.shortName(path)),
                        "The whole file",
                        was == null ? null : "As it was",
                        our == null ? null : "Our file",
                        their == null ? null : "Their file"));
        byte[] content = side == Side.OURS ? our : their;
        if (content != null) {
            put(path, content);
        }
    }

    private static byte @Nullable [] otherBytes(Original original, String path) {
        return otherPaths(original).contains(path) ? original.files().bytes(path) : null;
    }

    private void take(Side side, String name) {
        Original holder = side == Side.OURS ? ours : theirs;
        put(path(holder, name), holder.files().bytes(path(holder, name)));
    }

    private void put(String path, byte[] content) {
        if (merged.put(path, content) != null) {
            throw Place.of(RuleFiles.shortName(path))
                    .refusal("DUPLICATE_ENTRY", "each side has a different thing under this name. Rename your file.");
        }
    }

    private static String path(Original original, String name) {
        String path = original.files().pathOf(name);
        if (!original.files().paths().contains(path)) {
            throw Place.of(name)
                    .refusal(
                            "MISSING_FILE",
                            "the bundle of " + original.source().manifest().version()
                                    + " holds its tables without this file, as a follower's does. Download the whole version.");
        }
        return path;
    }
}
