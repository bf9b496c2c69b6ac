package dev.ercs.internal.rulesets.sweep;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.ercs.SchemeOccurrence;
import dev.ercs.SchemeResult;
import dev.ercs.Status;
import dev.ercs.internal.engine.RuleFailure;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.scheme.Field;
import dev.ercs.internal.scheme.SchemeScoring;
import dev.ercs.internal.tables.bundle.Sha256;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** What one scheme of one loaded rule set gave for its own sweep. Kept, so that a comparison need not sweep again. */
public final class SweptResults {
    private static final Cache<CompiledRuleSet, Map<String, SweptResults>> KEPT =
            Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

    private record Likeness(
            Status status,
            @Nullable String rating,
            @Nullable String colour,
            @Nullable BigDecimal index) {}

    private final List<String> fields;
    private final Sha256 assessments = new Sha256();
    private final Map<Likeness, SchemeResult> kinds = new HashMap<>();
    private final List<@Nullable SchemeResult> results = new ArrayList<>();
    private String plan = "";

    SweptResults(SchemeScoring scheme) {
        fields = scheme.fields().stream().map(Field::name).toList();
        fields.forEach(assessments::add);
    }

    /** Returns the kept results, and sweeps first if there are none. It waits for another thread that is doing so. */
    public static SweptResults of(CompiledRuleSet rules, String scheme) {
        return kept(rules).computeIfAbsent(scheme, first -> {
            SweptResults made = new SweptResults(rules.scheme(scheme));
            rules.scheme(scheme)
                    .sweep()
                    .assessments()
                    .forEachOrdered(assessment -> made.add(assessment, probe(rules, assessment)));
            return made.finished();
        });
    }

    /** Returns null if the rules fail. Not through the result cache, which a sweep would empty of real assessments. */
    public static @Nullable SchemeResult probe(CompiledRuleSet rules, SchemeOccurrence assessment) {
        try {
            return rules.probe(assessment, null);
        } catch (RuleFailure failure) {
            return null;
        }
    }

    private static Map<String, SweptResults> kept(CompiledRuleSet rules) {
        return KEPT.get(rules, first -> new ConcurrentHashMap<>());
    }

    void add(SchemeOccurrence assessment, @Nullable SchemeResult result) {
        StringBuilder answers = new StringBuilder();
        fields.forEach(field ->
                answers.append(assessment.answers().getOrDefault(field, "")).append(' '));
        assessments.add(answers.toString());
        results.add(
                result == null
                        ? null
                        : kinds.computeIfAbsent(
                                new Likeness(result.status(), result.rating(), result.colour(), result.index()),
                                first -> result));
    }

    void keep(CompiledRuleSet rules, String scheme) {
        kept(rules).put(scheme, finished());
    }

    private SweptResults finished() {
        plan = assessments.hex();
        return this;
    }

    /** Tells whether both are for the same assessments, in the same order. */
    public boolean linesUpWith(SweptResults other) {
        return plan.equals(other.plan);
    }

    public int size() {
        return results.size();
    }

    /** Returns the first result with the status, rating, colour and index of the one at a position; null if the rules failed. */
    public @Nullable SchemeResult like(int position) {
        return results.get(position);
    }
}
