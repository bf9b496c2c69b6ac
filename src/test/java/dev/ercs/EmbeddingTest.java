package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ercs.internal.rulesets.load.CompiledRuleSet;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.testing.Shipped;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.model.codegen.ExecutableModelProject;
import org.junit.jupiter.api.Test;
import org.kie.api.KieServices;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.runtime.KieSession;

/** The library as a guest in another program. */
class EmbeddingTest {
    private static final LoadOptions COMPILING = LoadOptions.defaults().withCompileCache(null);

    @Test
    void closingReleasesItsClassesAndLeavesNoThread() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        CompiledRuleSet rules = RuleSetLoader.load(Shipped.files(), COMPILING);
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        rules.probe(
                SchemeOccurrence.of("ercs", Map.of()),
                (rule, match) -> loaders.add(new WeakReference<>(loaderOf(rule))));
        assertThat(loaders.get(0).get()).isNotNull().isNotSameAs(RuleSet.class.getClassLoader());

        rules.close();

        await().atMost(Duration.ofMinutes(1)).until(() -> {
            System.gc();
            return loaders.get(0).get() == null;
        });
        // Drools compiles on a pool of its own, whose daemon threads end by themselves.
        assertThat(Thread.getAllStackTraces().keySet())
                .filteredOn(thread -> !before.contains(thread))
                .noneMatch(thread -> !thread.isDaemon() && !thread.getName().startsWith("awaitility")
                        || thread.getName().startsWith("ercs"));
        assertThatThrownBy(() -> rules.classify(Shipped.x4().build())).hasMessageContaining("closed");
    }

    private static ClassLoader loaderOf(org.kie.api.definition.rule.Rule rule) {
        try {
            Object consequence = ((RuleImpl) rule).getConsequence();
            var field = consequence.getClass().getDeclaredField("consequence");
            field.setAccessible(true);
            Object block = ((org.drools.model.Consequence) field.get(consequence)).getBlock();
            return ((org.drools.model.functions.IntrospectableLambda) block)
                    .getLambda()
                    .getClass()
                    .getClassLoader();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(e);
        }
    }

    @Test
    void aHostsOwnDroolsIsLeftAlone() {
        KieServices kie = KieServices.get();
        KieFileSystem files = kie.newKieFileSystem()
                .write(
                        "src/main/resources/host/own.drl",
                        "package host\nrule \"Own\" when $list : java.util.List() then $list.add( \"fired\" ); end\n");
        kie.newKieBuilder(files).buildAll(ExecutableModelProject.class);
        var release = kie.getRepository().getDefaultReleaseId();
        Map<Object, Object> properties = new HashMap<>(System.getProperties());

        try (RuleSet rules = RuleSet.packaged(COMPILING)) {
            assertThat(rules.classify(Shipped.x4().build()).score()).isEqualTo("X4");
        }

        assertThat(kie.getRepository().getDefaultReleaseId()).isEqualTo(release);
        assertThat(new HashMap<>(System.getProperties()))
                .usingRecursiveComparison()
                .ignoringFields("user.timezone")
                .isEqualTo(properties);
        KieSession session = kie.newKieContainer(release).newKieSession();
        List<String> seen = new ArrayList<>();
        session.insert(seen);
        assertThat(session.fireAllRules()).isOne();
        assertThat(seen).containsExactly("fired");
        session.dispose();
    }

    @Test
    void aHostsDroolsSettingsAreNotOurs() {
        Map<String, String> hosts = Map.ofEntries(
                Map.entry("drools.sequential", "true"),
                Map.entry("drools.equalityBehavior", "equality"),
                Map.entry("drools.removeIdentities", "true"),
                Map.entry("drools.eventProcessingMode", "stream"),
                Map.entry("drools.parallelExecution", "fully_parallel"),
                Map.entry("drools.declarativeAgendaEnabled", "true"),
                Map.entry("drools.consequenceExceptionHandler", "host.OwnHandler"),
                Map.entry("drools.directFiring", "true"),
                Map.entry("drools.propertySpecific", "DISABLED"),
                Map.entry("drools.dialect.default", "mvel"),
                Map.entry("drools.lang.level", "DRL6_STRICT"),
                Map.entry("drools.groupDRLsInKieBasesByFolder", "true"),
                Map.entry("drools.alphaNetworkCompiler", "inmemory"));
        ErcsResult usual = Shipped.rules().explain(Shipped.x4().build());
        hosts.forEach(System::setProperty);
        try (RuleSet rules = RuleSet.packaged(COMPILING)) {
            assertThat(rules.explain(Shipped.x4().build())).isEqualTo(usual);
        } finally {
            hosts.keySet().forEach(System::clearProperty);
        }
    }
}
