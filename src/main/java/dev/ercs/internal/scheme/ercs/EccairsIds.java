package dev.ercs.internal.scheme.ercs;

import dev.ercs.Status;
import dev.ercs.Terms.Kind;
import dev.ercs.facts.Score;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Column;
import dev.ercs.internal.tables.workbook.Layout;
import dev.ercs.internal.tables.workbook.Layouts;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Sheets;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the numbers that ECCAIRS writes for coded values mean, as the workbook's optional sheet has it. */
public final class EccairsIds {
    public static final String SHEET = "ECCAIRS ids";

    private static final String ATTRIBUTE = "Attribute";
    private static final String ID = "Id";
    private static final String MEANING = "Meaning";

    static final Layout LAYOUT = Layout.of(
                    SHEET,
                    Column.of(ATTRIBUTE, Column.Type.WORD)
                            .or(Arrays.stream(ValueList.values())
                                    .map(Enum::name)
                                    .toArray(String[]::new))
                            .asKey(),
                    Column.of(ID, Column.Type.WHOLE).asKey(),
                    Column.of(MEANING, Column.Type.TEXT),
                    Layouts.HELP)
            .asOptional();

    /** An attribute's list of values. The barriers share one. */
    public enum ValueList {
        OCCURRENCE_CATEGORY("Occurrence category", null),
        OCCURRENCE_CLASS("Occurrence class", null),
        HIGHEST_DAMAGE("Highest damage", null),
        INJURY_LEVEL("Injury level", null),
        RISK_METHOD("Risk method", null),
        RISK_GRADE("Risk grade", null),
        ERCS_RISK_GRADE("ERCS risk grade", Kind.COLOUR),
        KEY_RISK_AREA("Key risk area", Kind.KEY_RISK_AREA),
        BARRIERS("Barriers", Kind.EFFECTIVENESS),
        ERCS_ROW_SCORE("ERCS row score", Kind.SEVERITY),
        ERCS_SCORE("ERCS score", null);

        private final String label;
        private final @Nullable Kind kind;

        ValueList(String label, @Nullable Kind kind) {
            this.label = label;
            this.kind = kind;
        }

        public String label() {
            return label;
        }

        /** Returns the list that a field's values come from, if any. */
        public static @Nullable ValueList of(Field field) {
            return field.equals(ErcsFields.REPORTED_SCORE)
                    ? ERCS_SCORE
                    : field.equals(ErcsFields.REPORTED_ROW)
                            ? ERCS_ROW_SCORE
                            : field.equals(ErcsFields.AREA)
                                    ? KEY_RISK_AREA
                                    : field.group().equals(ErcsFields.BARRIER.name()) ? BARRIERS : null;
        }
    }

    private record Value(ValueList list, String text) {}

    private final Book book;
    private final Map<Value, String> meanings = new HashMap<>();
    private final Map<Value, List<String>> ids = new HashMap<>();

    EccairsIds(Book book) {
        this.book = book;
        for (Row row : hasSheet() ? book.table(SHEET).rows() : List.<Row>of()) {
            ValueList list = ValueList.valueOf(row.text(ATTRIBUTE));
            String meaning = resolve(list, row.text(MEANING));
            if (meaning != null) {
                meanings.put(new Value(list, row.text(ID)), meaning);
                ids.computeIfAbsent(new Value(list, meaning), first -> new ArrayList<>())
                        .add(row.text(ID));
            }
        }
    }

    public boolean hasSheet() {
        return book.tables().containsKey(SHEET);
    }

    /** Returns the code, score or label that an id stands for, or null if none was entered. */
    public @Nullable String meaning(ValueList list, String id) {
        return meanings.get(new Value(list, id));
    }

    /** Returns an id's meaning as people read it, or null. A row of the matrix goes by its letter. */
    public @Nullable String label(ValueList list, String id) {
        String meaning = meaning(list, id);
        return meaning == null || list.kind == null || list.kind == Kind.SEVERITY
                ? meaning
                : book.terms().label(list.kind.name(), meaning, Vocabulary.ENGLISH);
    }

    /** Returns the id of a code or score. Null if it has none, or several, of which any would be a guess. */
    public @Nullable String id(ValueList list, @Nullable String meaning) {
        List<String> found = meaning == null ? null : ids.get(new Value(list, meaning));
        return found == null || found.size() > 1 ? null : found.get(0);
    }

    private @Nullable String resolve(ValueList list, String text) {
        if (list != ValueList.ERCS_SCORE) {
            return list.kind == null ? text : book.terms().code(list.kind.name(), text);
        }
        String pending = Status.PENDING.name();
        return pending.equals(book.terms().code(Kind.SEVERITY.name(), text))
                ? pending
                : book.table(Sheets.MATRIX).rows().stream()
                        .map(ErcsReference::scoreOf)
                        .map(Score::toString)
                        .filter(score -> Spelling.key(score).equals(Spelling.key(text)))
                        .findFirst()
                        .orElse(null);
    }

    /** The reader has already refused an id that is on two rows. */
    static void check(Book book, Faults faults) {
        if (!book.isSound(
                SHEET,
                Sheets.MATRIX,
                Sheets.COLOURS,
                ErcsSheets.KEY_RISK_AREAS,
                ErcsSheets.EFFECTIVENESS,
                ErcsSheets.SEVERITY_LEVELS)) {
            return;
        }
        EccairsIds entered = new EccairsIds(book);
        Table table = book.table(SHEET);
        for (Row row : table.rows()) {
            ValueList list = ValueList.valueOf(row.text(ATTRIBUTE));
            String id = row.text(ID);
            String meaning = entered.meaning(list, id);
            String term = list.kind == null ? null : book.terms().code(list.kind.name(), id);
            if (meaning == null) {
                faults.add(table.place(row, MEANING)
                        .error("UNKNOWN_CODE", row.text(MEANING), entered.unknown(list, row.text(MEANING))));
            } else if (term != null && !term.equals(meaning)) {
                faults.add(table.place(row, ID)
                        .error(
                                "AMBIGUOUS_TERM",
                                id,
                                id + " is already a term for " + term + ", so it cannot also be the id of " + meaning
                                        + ". Correct the id, or delete that term from the sheet \"Terms\"."));
            } else if (entered.id(list, meaning) == null && (list.kind != null || list == ValueList.ERCS_SCORE)) {
                faults.add(table.place(row, MEANING)
                        .warning(
                                "SEVERAL_IDS",
                                row.text(MEANING),
                                "several ids mean " + meaning
                                        + ", so all are read, but none is written. Keep one to have it written."));
            }
        }
    }

    private String unknown(ValueList list, String text) {
        return Spelling.quote(text) + " is not a value of \"" + list.label + "\". "
                + (list.kind == null
                        ? "Write a score of the sheet \"Matrix\": its severity, and then its barrier score."
                        : "Use one of " + String.join(", ", book.terms().codes(list.kind.name())) + ".");
    }
}
