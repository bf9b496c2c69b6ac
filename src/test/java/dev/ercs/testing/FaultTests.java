package dev.ercs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.rulesets.sweep.CheckText;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.RuleFiles;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.DynamicTest;

/** Tests of what reading a rule set finds, short of compiling it. */
public final class FaultTests {
    private FaultTests() {}

    public static DynamicTest golden(String name, Callable<RuleFiles> files) {
        return DynamicTest.dynamicTest(name, () -> {
            Faults faults = new Faults();
            new SourceReader(files.call(), faults);
            assertThat(faults.all()).isNotEmpty();
            Golden.check(name, CheckText.of(faults.all()));
        });
    }
}
