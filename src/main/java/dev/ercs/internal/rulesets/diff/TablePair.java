package dev.ercs.internal.rulesets.diff;

import dev.ercs.internal.rulesets.load.SchemeKinds;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One table as it is in two rule sets. It is missing from at most one. */
record TablePair(@Nullable Table old, @Nullable Table changed) {
    static List<TablePair> all(RuleSource old, RuleSource changed) {
        List<TablePair> pairs = new ArrayList<>();
        Set<String> schemes = new TreeSet<>(SchemeKinds.ORDER);
        Stream.of(old, changed).forEach(source -> schemes.addAll(source.books().keySet()));
        for (String scheme : schemes) {
            Map<String, Table> before = tables(old, scheme);
            Map<String, Table> after = tables(changed, scheme);
            Stream.concat(after.keySet().stream(), before.keySet().stream())
                    .distinct()
                    .forEach(sheet -> pairs.add(new TablePair(before.get(sheet), after.get(sheet))));
        }
        return pairs;
    }

    private static Map<String, Table> tables(RuleSource source, String scheme) {
        Book book = source.books().get(scheme);
        return book == null ? Map.of() : book.tables();
    }

    /** Returns the table by which to name places: the new one, if there is one. */
    Table named() {
        return Objects.requireNonNull(changed != null ? changed : old);
    }

    String file() {
        return named().place().file();
    }

    String sheet() {
        return String.valueOf(named().place().sheet());
    }
}
