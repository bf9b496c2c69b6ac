package dev.ercs.internal.engine.compiler;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.LoadOptions;
import dev.ercs.SchemeOccurrence;
import dev.ercs.internal.rulesets.diff.RuleSetDiff;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.rulesets.sweep.RuleSetCheck;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Shipped;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Stream;
import org.drools.model.Model;
import org.drools.model.Rule;
import org.drools.model.impl.ModelImpl;
import org.junit.jupiter.api.Test;

/** Compiling only the rows that changed must give what compiling the whole gives. */
class RuleModelsTest {

    @Test
    void onlyTheChangedRowsAreCompiled() {
        Amendment amendment = new Amendment().weight(2, 1).colour("X", 5, "YELLOW");

        RuleModels compiled = RuleModels.of(SourceReader.read(amendment.files()), new DiskCache(null));

        // The rest come from the shipped rules' classes, as they are or in a list without the changed rows.
        assertThat(compiled.models())
                .filteredOn(model ->
                        !(model instanceof ModelImpl) && model.getClass().getClassLoader() != compiled.loader())
                .flatExtracting(Model::getRules)
                .extracting(Rule::getName)
                .containsExactlyInAnyOrder("ERCS Barriers: 2", "ERCS Matrix: X, 5");
    }

    @Test
    void changedAddedAndRemovedRowsScoreAndExplainAsInAWholeCompile() {
        Random random = new Random(16);
        Amendment amendment = new Amendment().weight(2, 1).append("Actions", "GREEN", 9, "Tell the reporter.");
        amendment
                .clear("Severity", amendment.row("Severity", "SECURITY", "ONE"))
                .clear("Actions", 12);
        for (int edit = 0; edit < 12; edit++) {
            String severity = "XSMIE".split("")[random.nextInt(5)];
            amendment
                    .value(severity, random.nextInt(10), random.nextInt(1_000))
                    .colour(
                            severity,
                            random.nextInt(10),
                            List.of("RED", "YELLOW", "GREEN").get(random.nextInt(3)));
        }
        RuleFiles files = amendment
                .erc()
                .set("Matrix", "D13", 77)
                .in(Amendment.SIRA)
                .set("Bands", "D13", "RED")
                .files();
        // A declaration could change what a row means, so with one the whole is compiled.
        RuleFiles declaring = amendment
                .file("rules/unused.drl", "package dev.ercs.rules\ndeclare Unused end\n")
                .files();

        try (CompiledRuleSet patched = RuleSetLoader.load(files, LoadOptions.defaults());
                CompiledRuleSet whole = RuleSetLoader.load(declaring, LoadOptions.defaults())) {
            assertThat(patched.origins().keySet())
                    .containsExactlyElementsOf(whole.origins().keySet());
            List<SchemeOccurrence> tried = SchemeDescription.all(whole).stream()
                    .flatMap(scheme -> scheme.sweep().assessments())
                    .filter(assessment -> assessment.scheme().equals("erc") || random.nextInt(12) == 0)
                    .toList();
            assertThat(tried)
                    .allSatisfy(assessment -> assertThat(patched.rate(assessment, true)
                                    .toString()
                                    .replace(patched.id().digest(), whole.id().digest()))
                            .isEqualTo(whole.rate(assessment, true).toString()))
                    .anyMatch(assessment -> !Objects.equals(
                            patched.rate(assessment, false).index(),
                            Shipped.rules().rate(assessment, false).index()));

            // The comparison reads kept results, and must count what scoring each assessment twice finds.
            RuleSetCheck.run(patched);
            assertThat(RuleSetDiff.between(Shipped.rules(), patched).outcomes().changed())
                    .isEqualTo(SchemeDescription.all(whole).stream()
                            .flatMap(scheme -> Stream.concat(
                                            scheme.sweep().assessments(),
                                            Shipped.rules()
                                                    .scheme(scheme.id())
                                                    .sweep()
                                                    .assessments())
                                    .distinct())
                            .filter(assessment -> !RuleSetDiff.Outcome.of(whole, whole.rate(assessment, false))
                                    .equals(RuleSetDiff.Outcome.of(
                                            Shipped.rules(), Shipped.rules().rate(assessment, false))))
                            .count());
        }
    }

    @Test
    void aComparisonCountsEachAssessmentOnceEvenIfNoStateIsAssumed() {
        Amendment known = new Amendment();
        for (String state : List.of("REMAINING_ASSUMED", "FAILED_ASSUMED")) {
            known.set("Effectiveness", "E" + known.row("Effectiveness", state), "NO");
        }
        try (CompiledRuleSet rules = known.load()) {
            assertThat(RuleSetDiff.between(rules, rules).outcomes().assessments())
                    .isEqualTo(SchemeDescription.all(rules).stream()
                            .flatMap(scheme -> scheme.sweep().assessments())
                            .distinct()
                            .count())
                    .isLessThan(20_000);
        }
    }
}
