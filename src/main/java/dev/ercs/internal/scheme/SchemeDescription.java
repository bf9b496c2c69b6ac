package dev.ercs.internal.scheme;

import dev.ercs.Choice;
import dev.ercs.Classifier;
import dev.ercs.Colour;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.Occurrence;
import dev.ercs.Questionnaire;
import dev.ercs.Result;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Terms;
import dev.ercs.Terms.Kind;
import dev.ercs.internal.engine.Scorer;
import dev.ercs.internal.render.MatrixGrid;
import dev.ercs.internal.scheme.report.ReportView;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Sheets;
import dev.ercs.internal.terms.Vocabulary;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the engine, files, comparisons, reports and fronts may ask about one scheme of one version. Thread-safe.
 *
 * <p>It is also the {@link Terms} that a rule set hands out, so it is found even through a host's wrapper of one.
 */
public abstract class SchemeDescription implements Terms {
    private final RuleSetId ruleSet;
    private final Book book;

    protected SchemeDescription(RuleSetId ruleSet, Book book) {
        this.ruleSet = ruleSet;
        this.book = book;
    }

    /** Returns a scheme of a rule set, or throws a {@link RuleSetException} if it has none with that id. */
    public static SchemeDescription of(RuleSet rules, String id) {
        return (SchemeDescription) rules.termsOf(id);
    }

    public static List<SchemeDescription> all(RuleSet rules) {
        return rules.schemeIds().stream().map(id -> of(rules, id)).toList();
    }

    public static String idOf(Occurrence<?> occurrence) {
        return occurrence instanceof ErcsOccurrence ? "ercs" : "erc";
    }

    public static String idOf(Result result) {
        return result instanceof ErcsResult ? "ercs" : "erc";
    }

    /** Returns the language of labels that best suits a list such as {@code Accept-Language} has, or else the first. */
    public static String language(Terms terms, String wanted) {
        List<String> languages = terms.languages();
        try {
            return Objects.requireNonNullElse(
                    Locale.lookupTag(Locale.LanguageRange.parse(wanted.replace('_', '-')), languages),
                    languages.get(0));
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            return languages.get(0);
        }
    }

    public final String id() {
        return book.scheme();
    }

    public final RuleSetId ruleSet() {
        return ruleSet;
    }

    public final Book book() {
        return book;
    }

    public abstract String name();

    /** Returns the fields of an assessment, in order: all but {@link Field#ID} and {@link Field#DATE}. */
    public abstract List<Field> fields();

    /** Returns the fields that sum an occurrence up. Results have their codes as details, and reports group by the first. */
    public abstract List<Field> headline();

    /** Returns the columns that scoring adds to a table, before those that all schemes share. */
    public abstract List<ResultColumn> resultColumns();

    /** Returns the values of a result that have labels. */
    public abstract List<ResultColumn> codedValues();

    /** Returns the name that a result's rating has in JSON and files, or null if the scheme gives none. */
    public abstract @Nullable String ratingName();

    /** Returns the name that a result's index has in JSON and files, or null if the scheme gives none. */
    public abstract @Nullable String indexName();

    /** Returns what people call its index, in lower case. */
    public abstract String indexWord();

    /** Tells whether its indices may be added up. */
    public abstract boolean addsUp();

    /** Returns its matrix, or null if it cannot be drawn as one. */
    public abstract @Nullable MatrixGrid matrix(String language);

    /** Returns the key of a result's box in the {@link #matrix}, or null if it has none. */
    public abstract @Nullable String cellKey(SchemeResult result);

    /** Returns new instances of the views that it adds to those of every report. */
    public List<ReportView> reportViews(String language) {
        return List.of();
    }

    /** Returns its tables as the route {@code scheme} gives them. */
    public abstract Object view(String language);

    public abstract Questionnaire questionnaire(String language);

    public abstract Form form(String language);

    /** Returns what its form says beside a result. */
    public abstract Form.Remarks remarks(SchemeOccurrence occurrence, SchemeResult result);

    /** Returns what a list of results says under one, besides its problems. */
    public List<String> footnotes(SchemeResult result) {
        return List.of();
    }

    /** Returns the values that a field of terms can take, in the order to show them. */
    public abstract List<Choice> choices(Field field, String language);

    /** Returns a sentence on what a field asks, or nothing. */
    public abstract String help(Field field);

    /** Returns a new plan, or throws a {@link RuleSetException} if there is too much to sweep. */
    public abstract SweepPlan sweep();

    public abstract Scorer<?, ?> scorer(Scorer.Context context);

    /** Returns the way to and from its own public types, or null if it has none. */
    public @Nullable TypedScheme types() {
        return null;
    }

    /** Returns the result for an occurrence, given a way to put an assessment to the rules. */
    public SchemeResult rate(SchemeOccurrence occurrence, Function<SchemeOccurrence, SchemeResult> rules) {
        return rules.apply(occurrence);
    }

    /** Rates through a host's own classifier, which knows only the typed methods. */
    public final SchemeResult rateThrough(Classifier classifier, SchemeOccurrence occurrence, boolean explain) {
        TypedScheme types = types();
        if (types == null) {
            // Falling back on current() would ignore the date, and so might silently take the wrong version.
            throw new UnsupportedOperationException(classifier.getClass().getName() + " cannot score " + name()
                    + ". Have it pass rate() on to the classifier that it wraps.");
        }
        return rate(
                occurrence,
                assessed -> types.untyped(
                        explain
                                ? classifier.explain(types.typed(assessed))
                                : classifier.classify(types.typed(assessed))));
    }

    /** Returns a result as its JSON has it. */
    public final Object published(SchemeResult result) {
        TypedScheme types = types();
        return types == null ? result : types.typed(result);
    }

    /** Returns the field, id and date included, that a heading or a name in JSON stands for. It never guesses. */
    public @Nullable Field field(String heading) {
        Field field = fieldNamed(heading);
        return field != null ? field : fieldNamed(code(Kind.HEADING, heading));
    }

    public ColumnHints columnHints() {
        return () -> fields().stream().map(List::of).toList();
    }

    /** Returns the field with exactly this name. */
    public @Nullable Field fieldNamed(@Nullable String name) {
        return Stream.concat(Stream.of(Field.ID, Field.DATE), fields().stream())
                .filter(field -> field.name().equals(name))
                .findFirst()
                .orElse(null);
    }

    public String label(Field field, String language) {
        String label = label(Kind.HEADING, field.group(), language);
        return (label.equals(field.group()) ? field.heading() : label)
                + (field.number() == 0 ? "" : " " + field.number());
    }

    /** Returns a field's label with whatever else tells it from those like it. */
    public String title(Field field, String language) {
        return label(field, language);
    }

    /** Returns the label of a field's value, which stands for itself unless it is a code. */
    public final String label(Field field, String value, String language) {
        String kind = field.kind();
        return kind == null ? value : book.terms().label(kind, value, language);
    }

    /** Returns the code that a text stands for in a field, or null. It never guesses. */
    public final @Nullable String code(Field field, String text) {
        String kind = field.kind();
        return kind == null ? null : book.terms().answer(kind, text);
    }

    /** Returns what a cell means if it is an id that another system has for one of the field's values, or null. */
    public @Nullable String meaningOfId(Field field, String cell) {
        return null;
    }

    /** Returns the code that a text looks like a misspelling of, or null. For suggestions only. */
    public final @Nullable String nearest(Field field, String text) {
        String kind = field.kind();
        return kind == null ? null : book.terms().nearest(kind, text);
    }

    /** Returns the label of each of a result's {@link #codedValues}, by its name; empty where there is no value. */
    public final Map<String, String> labels(SchemeResult result, String language) {
        Map<String, String> labels = new LinkedHashMap<>();
        for (ResultColumn column : codedValues()) {
            Object code = column.of(result);
            labels.put(
                    column.name(),
                    code == null ? "" : book.terms().label(String.valueOf(column.kind()), code.toString(), language));
        }
        return labels;
    }

    /** Returns a result's rating as people read it, or nothing. */
    public final String rating(SchemeResult result, String language) {
        return result.rating() == null ? "" : labels(result, language).getOrDefault("rating", result.rating());
    }

    /** Returns an assessment in English labels. Numbered fields with one value are named together. */
    public final String describe(SchemeOccurrence occurrence) {
        Map<List<String>, List<String>> numbers = new LinkedHashMap<>();
        for (Field field : fields()) {
            String value = occurrence.answers().getOrDefault(field.name(), "");
            if (!value.isEmpty()) {
                String name = label(Objects.requireNonNull(fieldNamed(field.group())), Vocabulary.ENGLISH);
                numbers.computeIfAbsent(
                                List.of(name, label(field, value, Vocabulary.ENGLISH)), first -> new ArrayList<>())
                        .add(field.number() == 0 ? "" : " " + field.number());
            }
        }
        StringJoiner words = new StringJoiner("; ").setEmptyValue("an empty assessment");
        numbers.forEach((said, members) -> words.add(said.get(0) + String.join(",", members) + ": " + said.get(1)));
        return words.toString();
    }

    /** Returns the colours, most urgent first. */
    public final List<Colour> colours(String language) {
        return book.table(Sheets.COLOURS).highestFirst().stream()
                .map(row -> new Colour(
                        row.key(),
                        label(Kind.COLOUR, row.key(), language),
                        row.text(Headings.HELP),
                        row.text(Headings.FILL),
                        row.yes(Headings.HIGHER_RISK),
                        book.table(Sheets.ACTIONS).rowsByKey().stream()
                                .filter(action -> action.text(Headings.COLOUR).equals(row.key()))
                                .map(action -> action.text(Headings.ACTION))
                                .toList()))
                .toList();
    }

    @Override
    public final List<String> codes(Kind kind) {
        return book.terms().codes(kind.name());
    }

    @Override
    public final @Nullable String code(Kind kind, String text) {
        return book.terms().code(kind.name(), text);
    }

    @Override
    public final @Nullable String nearest(Kind kind, String text) {
        return book.terms().nearest(kind.name(), text);
    }

    @Override
    public final String label(Kind kind, String code, String language) {
        return book.terms().label(kind.name(), code, language);
    }

    @Override
    public final List<String> languages() {
        return book.terms().languages();
    }
}
