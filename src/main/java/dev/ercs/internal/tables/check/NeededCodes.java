package dev.ercs.internal.tables.check;

import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.terms.Spelling;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the codes that DRL spells out and no workbook defines. Left to run, such a rule would only never fire. */
public final class NeededCodes {
    private static final Pattern COMMENT_OR_TEXT =
            Pattern.compile("(?s)(\"(?:\\\\.|[^\"\\\\\n])*+\")|//[^\n]*+|/\\*.*?\\*/");
    // Such as: severity == "A", colour in ( "A", "B" ), setSeverity( "A" ), answer( "outcome" ) != "A".
    private static final Pattern USE = Pattern.compile(
            "\\b(?:get|set)?(\\w++)[\"()\\s]*?(?:[!=]=|\\.equals\\(|\\b(?:not\\s++)?in\\s*+\\(|\\()((?:\\s*+,?\\s*+\"[A-Z0-9_]++\")++)");
    private static final Pattern CODE = Pattern.compile("\\w+");
    private static final int FAR_FEWER_USES = 5;

    private record Definition(Table table, Row row, String heading, long uses) {}

    private record Kind(Book book, String name) {}

    private final Collection<Book> books;
    private final Map<String, String> kindsOfScores;
    private final Faults faults;
    private final Set<String> reported = new HashSet<>();
    private final Set<String> spelt = new HashSet<>();

    /** The map names the facts that take a code with digits after it, each with the kind of that code. */
    public NeededCodes(Collection<Book> books, Map<String, String> kindsOfScores, Faults faults) {
        this.books = books;
        this.kindsOfScores = kindsOfScores;
        this.faults = faults;
    }

    public void check(Map<String, String> drl) {
        if (books.stream().anyMatch(book -> !book.faulty().isEmpty())) {
            return;
        }
        List<Runnable> findings = new ArrayList<>();
        drl.forEach((file, text) -> {
            String code = COMMENT_OR_TEXT
                    .matcher(text)
                    .replaceAll(found ->
                            found.group(1) != null ? "$1" : found.group().replaceAll("[^\n]", ""));
            for (Matcher use = USE.matcher(code); use.find(); ) {
                String word = use.group(1);
                int end = use.start();
                for (Matcher one = CODE.matcher(use.group(2)); one.find(); ) {
                    String named =
                            kindsOfScores.containsKey(word) ? one.group().replaceFirst("\\d+$", "") : one.group();
                    spelt.add(named);
                    findings.add(() -> require(kindsOfScores.getOrDefault(word, word), named, file, code, end));
                }
            }
        });
        findings.forEach(Runnable::run);
    }

    private void require(String field, String code, String file, String text, int position) {
        List<Kind> kinds = books.stream()
                .flatMap(book -> new TreeSet<>(book.terms().entries().keySet())
                        .stream()
                                .filter(kind -> Spelling.key(kind).equals(Spelling.key(field)))
                                .map(kind -> new Kind(book, kind)))
                .filter(kind -> !kind.book().terms().codes(kind.name()).isEmpty())
                .toList();
        if (kinds.isEmpty()
                || kinds.stream()
                        .anyMatch(kind -> kind.book().terms().codes(kind.name()).contains(code))
                || !reported.add(kinds.get(0).name() + " " + code)) {
            return;
        }
        long line = text.chars().limit(position).filter(c -> c == '\n').count() + 1;
        String need =
                "the logic needs the code " + code + " (" + file + ", line " + line + "), which this sheet lacks. ";
        List<Definition> all = definitions(kinds.get(0));
        if (all.isEmpty()) {
            return;
        }
        Optional<Definition> renamed = renamed(all);
        if (renamed.isPresent()) {
            String now = renamed.get().row().text(renamed.get().heading());
            spelt.add(now);
            faults.add(place(renamed.get())
                    .error(
                            "NEEDED_CODE",
                            code,
                            need + "If " + now + " is its new name, change it back to " + code
                                    + " here and wherever it is used, and put your wording in \"Label\"."));
        } else {
            faults.add(all.get(0)
                    .table()
                    .end()
                    .warning("NEEDED_CODE", code, need + "Put it back, or that rule never applies."));
        }
    }

    private static Place place(Definition definition) {
        return definition.table().place(definition.row(), definition.heading());
    }

    // A code that the DRL handles has few rows in the tables, or none. So a code with far fewer rows than
    // the others is likely its new name.
    private Optional<Definition> renamed(List<Definition> all) {
        long usual = all.stream().mapToLong(Definition::uses).sorted().toArray()[all.size() / 2];
        return all.stream()
                .filter(one -> !spelt.contains(one.row().text(one.heading())) && one.uses() * FAR_FEWER_USES < usual)
                .min(Comparator.comparingLong(Definition::uses));
    }

    private static List<Definition> definitions(Kind kind) {
        List<Definition> definitions = new ArrayList<>();
        List<String> codes = kind.book().terms().codes(kind.name());
        for (Table table : kind.book().tables().values()) {
            for (Column column : table.columns()) {
                if (column.type() == Column.Type.NEW_CODE
                        && (column.kind() == null || kind.name().equals(column.kind()))) {
                    table.rows().stream()
                            .filter(row -> codes.contains(row.text(column.heading())))
                            .forEach(row -> definitions.add(new Definition(
                                    table, row, column.heading(), uses(kind, row.text(column.heading())))));
                }
            }
        }
        return definitions;
    }

    private static long uses(Kind kind, String code) {
        return kind.book().tables().values().stream()
                .flatMap(table -> table.columns().stream()
                        .filter(column ->
                                column.type() == Column.Type.CODE && kind.name().equals(column.kind()))
                        .flatMap(column -> table.rows().stream().map(row -> row.text(column.heading()))))
                .filter(code::equals)
                .count();
    }
}
