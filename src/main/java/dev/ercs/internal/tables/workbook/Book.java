package dev.ercs.internal.tables.workbook;

import dev.ercs.internal.terms.Vocabulary;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * The typed content of one scheme's workbook.
 *
 * @param scheme its id
 * @param tables by standard sheet name, in standard order
 * @param faulty the sheets that are missing or have an unreadable cell; checks across rows would only echo those faults
 */
public record Book(String scheme, String file, Map<String, Table> tables, Vocabulary terms, Set<String> faulty)
        implements Serializable {

    /** Returns the scheme's id in capitals, as rules and messages write it. */
    public String tag() {
        return scheme.toUpperCase(Locale.ROOT);
    }

    /** Tells whether the workbook itself says what scheme it is. */
    public boolean describesItself() {
        return tables.containsKey(Sheets.SCHEME);
    }

    public Table table(String sheet) {
        return Objects.requireNonNull(tables.get(sheet), sheet);
    }

    /** Tells whether all these sheets were read whole. */
    public boolean isSound(String... sheets) {
        return Arrays.stream(sheets).allMatch(sheet -> tables.containsKey(sheet) && !faulty.contains(sheet));
    }
}
