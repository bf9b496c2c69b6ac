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
import org.openjdk.jmh.infra.ThreadParams;

/** Occurrences scored a second, in one JVM. */
@State(Scope.Benchmark)
@Fork(
        value = 1,
        jvmArgs = {"-Xms1g", "-Xmx1g", "-XX:+UseParallelGC"})
@Warmup(iterations = 10, time = 1)
@Measurement(iterations = 4, time = 1)
public class EngineBenchmark {
    @Param
    public Contender contender;

    @Param
    public Workload.Mix mix;

    private Function<ErcsOccurrence, Object> scorer;
    private ErcsOccurrence[] occurrences;

    /** Where one thread is in the workload. */
    @State(Scope.Thread)
    public static class Position {
        private int next;

        @Setup
        public void spread(ThreadParams thread) {
            next = thread.getThreadIndex() * Workload.DISTINCT / thread.getThreadCount();
        }
    }

    @Setup
    public void start() {
        ErcsScheme scheme = RuleSet.packaged().ercs("en");
        scorer = contender.start(scheme);
        occurrences = mix.of(Workload.distinct(scheme));
    }

    @Benchmark
    public Object score(Position position) {
        position.next = position.next + 1 == occurrences.length ? 0 : position.next + 1;
        return scorer.apply(occurrences[position.next]);
    }
}
