package dev.ercs.server.scoring;

import dev.ercs.RuleSet;
import dev.ercs.internal.engine.compiler.RuleBase;
import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.rulesets.sweep.SweptResults;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sweeps the rules in force, and reads and compiles a little, so that the first upload and its review need not. */
public final class WarmUp {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);

    private WarmUp() {}

    public static void start(Supplier<RuleSet> inForce) {
        Thread thread = new Thread(() -> run(inForce), "ercs-warm-up");
        thread.setDaemon(true);
        thread.start();
    }

    private static void run(Supplier<RuleSet> inForce) {
        try {
            if (inForce.get() instanceof CompiledRuleSet rules) {
                rules.schemeIds().forEach(scheme -> SweptResults.of(rules, scheme));
            }
            RuleBase.rehearse(SourceReader.read(RuleFiles.packaged()));
        } catch (RuntimeException e) {
            LOG.debug("The warm-up failed, which only costs time.", e);
        }
    }
}
