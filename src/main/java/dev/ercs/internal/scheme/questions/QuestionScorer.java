package dev.ercs.internal.scheme.questions;

import dev.ercs.SchemeOccurrence;
import dev.ercs.Status;
import dev.ercs.facts.Inquiry;
import dev.ercs.facts.Report;
import dev.ercs.facts.RiskIndex;
import dev.ercs.facts.Subject;
import dev.ercs.internal.engine.Narration;
import dev.ercs.internal.engine.ResultBuilder;
import dev.ercs.internal.engine.Scorer;
import dev.ercs.internal.engine.Translation;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries the answers to a scheme's questions to the rules, and their findings to a result. */
final class QuestionScorer extends Scorer<Map<String, String>, Subject> implements Narration {
    private final QuestionsDescription scheme;

    QuestionScorer(Context context, QuestionsDescription scheme) {
        super(context, scheme.book(), scheme.terms());
        this.scheme = scheme;
    }

    @Override
    protected Map<String, String> translate(SchemeOccurrence occurrence, Translation translation) {
        Map<String, String> codes = new HashMap<>();
        for (Field field : scheme.fields()) {
            codes.compute(
                    field.name(),
                    (name, none) -> translation.code(
                            String.valueOf(field.kind()),
                            name,
                            occurrence.answers().get(name)));
        }
        if (codes.size() < occurrence.answers().size()) {
            occurrence.answers().keySet().stream()
                    .filter(name -> scheme.fieldNamed(name) == null)
                    .sorted()
                    .map(Translation::unknownField)
                    .forEach(translation::add);
        }
        return codes;
    }

    @Override
    protected Subject subject(Map<String, String> codes, Report report, boolean watched) {
        return scheme.subject(codes, report);
    }

    /** With no DRL of its own, a scheme is scored once it has a colour, and pending while a blank answer keeps it from one. */
    @Override
    protected void afterRules(Subject subject) {
        if (subject instanceof Inquiry inquiry && inquiry.status() == null) {
            if (inquiry.colour() != null) {
                inquiry.conclude(Status.SCORED.name());
            } else if (!inquiry.isComplete()) {
                List<Field> blank = scheme.fields().stream()
                        .filter(field -> inquiry.answer(field.name()) == null)
                        .toList();
                inquiry.warn(
                        "INCOMPLETE",
                        blank.get(0).name(),
                        "The assessment is pending. To get a result, answer {HEADING}.",
                        blank.stream().map(Field::name).toList());
                inquiry.conclude(Status.PENDING.name());
            }
        }
    }

    @Override
    protected void addAnswers(Map<String, String> codes, ResultBuilder result) {
        codes.forEach(result::detail);
    }

    @Override
    protected void addFindings(Map<String, String> codes, Subject subject, ResultBuilder result) {
        result.rating(subject instanceof Inquiry inquiry ? inquiry.getRating() : null);
    }

    @Override
    protected Narration narration() {
        return this;
    }

    @Override
    public String subject(@Nullable Object fact) {
        if (fact instanceof RiskIndex index) {
            return String.valueOf(index.getInquiry().value());
        }
        if (!(fact instanceof Inquiry inquiry)) {
            return Narration.super.subject(fact);
        }
        List<String> answers = new ArrayList<>();
        for (Field field : scheme.fields()) {
            String code = inquiry.answer(field.name());
            if (code != null) {
                answers.add(scheme.label(field, Vocabulary.ENGLISH) + " \""
                        + scheme.label(field, code, Vocabulary.ENGLISH) + '"');
            }
        }
        return Spelling.list(answers);
    }
}
