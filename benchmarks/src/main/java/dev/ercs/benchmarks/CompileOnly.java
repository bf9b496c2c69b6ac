package dev.ercs.benchmarks;

import dev.ercs.RuleSet;
import java.nio.file.Path;

/** Loads the checkout's rule set, and does nothing with it. */
public final class CompileOnly {
    private CompileOnly() {}

    public static void main(String[] args) {
        RuleSet.load(Path.of(".")).close();
    }
}
