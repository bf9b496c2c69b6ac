package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.LoadOptions;
import dev.ercs.RuleSet;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.camunda.bpm.dmn.engine.DmnDecision;
import org.camunda.bpm.dmn.engine.DmnEngine;
import org.camunda.bpm.dmn.engine.impl.DefaultDmnEngineConfiguration;

/** Two ways to run the tables. Of the DMN engines that were tried, Camunda with JUEL is the fastest. */
public enum Contender {
    OURS,
    CAMUNDA;

    private static final Set<String> COUNTING = Set.of("STOPPED", "REMAINING_KNOWN", "REMAINING_ASSUMED");

    Function<ErcsOccurrence, Object> start(ErcsScheme scheme) {
        return this == OURS
                ? RuleSet.packaged(LoadOptions.defaults().withResultCacheSize(0))::classify
                : camunda(scheme);
    }

    private static Function<ErcsOccurrence, Object> camunda(ErcsScheme scheme) {
        DmnEngine engine = new DefaultDmnEngineConfiguration()
                .enableFeelLegacyBehavior(true)
                .defaultInputEntryExpressionLanguage("juel")
                .buildEngine();
        DmnDecision cell = engine.parseDecision("cell", new ByteArrayInputStream(new DmnTables(scheme).toXml()));
        return occurrence -> answer(engine.evaluateDecision(
                        cell,
                        Map.of(
                                "area",
                                occurrence.keyRiskArea(),
                                "category",
                                occurrence.lossOfLife(),
                                "weights",
                                weights(scheme, occurrence)))
                .getSingleResult());
    }

    private static int weights(ErcsScheme scheme, ErcsOccurrence occurrence) {
        int sum = 0;
        for (ErcsScheme.Barrier barrier : scheme.barriers()) {
            sum += COUNTING.contains(occurrence.barriers().get(barrier.number())) ? barrier.weight() : 0;
        }
        return sum;
    }

    private static Answer answer(Map<?, ?> cell) {
        return new Answer(
                (String) cell.get("score"), (String) cell.get("colour"), new BigDecimal((String) cell.get("worth")));
    }
}
