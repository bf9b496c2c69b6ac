package dev.ercs.internal.scheme.questions;

import dev.ercs.ErcOccurrence;
import dev.ercs.ErcResult;
import dev.ercs.ErcScheme;
import dev.ercs.Occurrence;
import dev.ercs.Result;
import dev.ercs.RuleSetId;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.facts.Event;
import dev.ercs.facts.Report;
import dev.ercs.facts.Subject;
import dev.ercs.internal.engine.ResultBuilder;
import dev.ercs.internal.scheme.ResultColumn;
import dev.ercs.internal.scheme.TypedScheme;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Headings;
import dev.ercs.internal.tables.workbook.Sheets;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** ARMS ERC: a scheme of questions that has public Java types, and facts, of its own. */
public final class ErcDescription extends QuestionsDescription implements TypedScheme {
    private static final String FIRST = ErcShape.FIRST.name();
    private static final String SECOND = ErcShape.SECOND.name();

    public ErcDescription(RuleSetId ruleSet, Book book) {
        super(ruleSet, book);
    }

    @Override
    public String name() {
        return "ARMS ERC";
    }

    @Override
    public boolean addsUp() {
        return true;
    }

    @Override
    public List<ResultColumn> resultColumns() {
        return List.of(ResultColumn.STATUS, INDEX, ResultColumn.COLOUR);
    }

    @Override
    public ErcScheme view(String language) {
        List<Query> questions = Query.all(book());
        return new ErcScheme(
                ruleSet(),
                choices(ErcShape.FIRST, language),
                choices(ErcShape.SECOND, language),
                book().table(Sheets.MATRIX).rows().stream()
                        .map(row -> {
                            String second = row.text(questions.get(1).heading());
                            return new ErcScheme.MatrixCell(
                                    row.text(questions.get(0).heading()),
                                    second.equals(Headings.ALL) ? null : second,
                                    row.text(Headings.COLOUR),
                                    row.decimal(Headings.INDEX));
                        })
                        .toList(),
                colours(language));
    }

    @Override
    Subject subject(Map<String, String> codes, Report report) {
        return new Event(codes.get(FIRST), codes.get(SECOND), report);
    }

    @Override
    public TypedScheme types() {
        return this;
    }

    @Override
    public Occurrence<?> typed(SchemeOccurrence occurrence) {
        return new ErcOccurrence(
                occurrence.id(),
                occurrence.date(),
                occurrence.answers().get(FIRST),
                occurrence.answers().get(SECOND),
                occurrence.readingProblems());
    }

    @Override
    public Result typed(SchemeResult result) {
        return new ErcResult(
                result.id(),
                result.status(),
                result.index(),
                result.colour(),
                result.detail(FIRST),
                result.detail(SECOND),
                result.actions(),
                result.problems(),
                result.ruleSet(),
                result.explanation());
    }

    @Override
    public SchemeOccurrence untyped(Occurrence<?> occurrence) {
        ErcOccurrence typed = (ErcOccurrence) occurrence;
        return new SchemeOccurrence(
                id(),
                typed.id(),
                typed.date(),
                Map.of(
                        FIRST,
                        Objects.toString(typed.outcome(), ""),
                        SECOND,
                        Objects.toString(typed.barrierEffectiveness(), "")),
                typed.readingProblems());
    }

    @Override
    public SchemeResult untyped(Result result) {
        ErcResult typed = (ErcResult) result;
        return ResultBuilder.from(id(), typed)
                .index(typed.index())
                .detail(FIRST, typed.outcome())
                .detail(SECOND, typed.barrierEffectiveness())
                .build();
    }
}
