package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsScheme;
import dev.ercs.RuleSet;
import java.util.function.Function;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** New assessments scored a second, on one thread. */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+UseParallelGC"})
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 4, time = 1)
public class EngineBenchmark {
    @Param
    public Contender contender;

    private Function<ErcsOccurrence, Object> scorer;
    private ErcsOccurrence[] occurrences;
    private int next;

    @Setup
    public void start() {
        ErcsScheme scheme = RuleSet.packaged().ercs("en");
        scorer = contender.start(scheme);
        occurrences = Workload.distinct(scheme);
    }

    @Benchmark
    public Object score() {
        next = (next + 1) % occurrences.length;
        return scorer.apply(occurrences[next]);
    }
}
