package dev.ercs.internal.scheme.ercs;

import dev.ercs.SchemeOccurrence;
import dev.ercs.Status;
import dev.ercs.Terms.Kind;
import dev.ercs.facts.Answers;
import dev.ercs.facts.Assessment;
import dev.ercs.facts.Barrier;
import dev.ercs.facts.BarrierMemory;
import dev.ercs.facts.Findings;
import dev.ercs.facts.Report;
import dev.ercs.facts.Score;
import dev.ercs.internal.engine.Narration;
import dev.ercs.internal.engine.ResultBuilder;
import dev.ercs.internal.engine.Scorer;
import dev.ercs.internal.engine.Translation;
import dev.ercs.internal.engine.compiler.Origin;
import dev.ercs.internal.tables.workbook.Template;
import dev.ercs.internal.terms.Spelling;
import dev.ercs.internal.terms.Vocabulary;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries an ERCS occurrence to the rules, and their findings to a result. */
final class ErcsScorer extends Scorer<Answers, Assessment> {

    // A template cell that only picks a barrier's row, or only hands over that row's cell.
    private static final Pattern PLAIN_CELL = Pattern.compile(
            "|\\$barrier : Barrier|number == \\$param|state == \"\\$param\"|\\$barrier\\.set(Weight|Areas|Role|Counts)\\( \"?\\$param\"? \\);");

    private final @Nullable BarrierMemory memory;
    private final Vocabulary terms;
    private final ErcsReference reference;

    ErcsScorer(Context context, ErcsDescription scheme, ErcsReference reference) {
        super(context, scheme.book(), scheme.terms());
        this.terms = scheme.book().terms();
        this.reference = reference;

        this.memory = context.engine().base().matching(Barrier.class).stream().allMatch(ErcsScorer::isPlainRow)
                ? new BarrierMemory()
                : null;
    }

    private static boolean isPlainRow(Origin rule) {
        Template template = rule.table() == null ? null : rule.table().template();
        return template != null
                && template.columns().stream()
                        .flatMap(part -> Stream.of(part.pattern(), part.snippet()))
                        .allMatch(cell -> PLAIN_CELL.matcher(cell.text()).matches());
    }

    @Override
    protected Answers translate(SchemeOccurrence occurrence, Translation translation) {
        ErcsAnswers given = new ErcsAnswers(occurrence.answers(), terms, translation::add);
        // Read before the terms, so that a result lists their problems first.
        Map<Integer, String> barriers = given.barriers();
        Integer capacity = given.whole(ErcsFields.CAPACITY);
        Boolean certified = given.yesOrNo(ErcsFields.CERTIFIED);
        Boolean populated = given.yesOrNo(ErcsFields.POPULATED);
        Integer fatalities = given.whole(ErcsFields.FATALITIES);
        return new Answers(
                translation.code(Kind.KEY_RISK_AREA.name(), ErcsFields.AREA.name(), given.text(ErcsFields.AREA)),
                translation.code(
                        Kind.LOSS_OF_LIFE.name(), ErcsFields.LOSS_OF_LIFE.name(), given.text(ErcsFields.LOSS_OF_LIFE)),
                states(barriers, translation),
                capacity,
                certified,
                populated,
                fatalities,
                assigned(given.text(ErcsFields.ASSIGNED), translation),
                !Translation.isBlank(given.text(ErcsFields.REASON)));
    }

    private List<@Nullable String> states(Map<Integer, String> barriers, Translation translation) {
        @Nullable String[] states = new String[reference.barrierNumbers().size()];
        barriers.forEach((number, text) -> {
            int position = reference.barrierNumbers().indexOf(number);
            String code = terms.code(Kind.EFFECTIVENESS.name(), text);
            if (code == null && Translation.isBlank(text)) {
                return;
            }
            if (position < 0) {
                translation.add(reference.noSuchBarrier(number));
            } else if (code == null) {
                translation.unknown(Kind.EFFECTIVENESS.name(), ErcsFields.barrierName(number), text);
                states[position] = Barrier.UNREADABLE;
            } else {
                states[position] = code;
            }
        });
        return Arrays.asList(states);
    }

    private @Nullable Score assigned(@Nullable String text, Translation translation) {
        if (text == null || Translation.isBlank(text)) {
            return null;
        }
        Score score = reference.score(text);
        if (score == null) {
            translation.refuse(
                    "assignedScore",
                    Spelling.quote(text) + " is not a score of the matrix. The scores are " + reference.scoreRanges()
                            + ".");
        }
        return score;
    }

    @Override
    protected Assessment subject(Answers answers, Report report, boolean watched) {
        Assessment assessment = new Assessment(answers, reference, report);
        if (memory != null && !watched) {
            memory.lendTo(assessment);
        }
        return assessment;
    }

    @Override
    protected void afterRules(Assessment assessment) {
        if (memory != null) {
            memory.learnFrom(assessment);
        }
    }

    @Override
    protected void addAnswers(Answers answers, ResultBuilder result) {
        result.detail(ErcsFields.AREA.name(), answers.keyRiskArea());
    }

    @Override
    protected void addFindings(Answers answers, Assessment assessment, ResultBuilder result) {
        Findings findings = assessment.getFindings();
        Score score = assessment.status() == Status.PENDING ? null : findings.getScore();
        Score calculated = findings.getCalculatedScore();
        result.detail(ErcsFields.LOSS_OF_LIFE.name(), findings.getLossOfLife())
                .detail(ErcsFields.SEVERITY, score == null ? findings.getSeverity() : score.getSeverity());
        if (score != null) {
            result.rating(score.toString()).detail(ErcsFields.BARRIER_SCORE, score.getBarrierScore());
        }
        if (calculated != null) {
            result.detail(ErcsFields.WEIGHT_SUM, findings.getBarrierWeightSum())
                    .detail(ErcsFields.CALCULATED, answers.assigned() == null ? null : calculated.toString());
        }
    }

    @Override
    protected String numberHint(String field) {
        return "If it is an ECCAIRS value id, export the text instead, or have a maintainer enter the id in the workbook. "
                + (field.equals(ErcsFields.LOSS_OF_LIFE.name())
                        ? "A number of people goes in possibleFatalities. "
                        : "");
    }

    @Override
    protected Narration narration() {
        return new ErcsNarration();
    }
}
