package dev.ercs.internal.engine.compiler;

import java.util.Map;
import org.drools.compiler.kie.builder.impl.KieBuilderImpl;
import org.drools.core.BaseConfigurationFactories;
import org.drools.core.impl.RuleBaseFactory;
import org.drools.model.codegen.ExecutableModelProject;
import org.drools.wiring.api.classloader.ProjectClassLoader;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.internal.conf.CompositeBaseConfiguration;
import org.kie.internal.utils.ChainedProperties;

/**
 * Drools' own defaults, whatever a host has set for its own rules. Left to itself, Drools takes settings from system
 * properties and from any {@code kie.properties.conf} on the class path, and those would change what our rules mean.
 */
public final class DroolsSettings {
    // The compiler cannot be kept from reading the host's settings, so those that change its output are overruled.
    private static final Map<String, String> COMPILER = Map.of(
            "drools.dialect.default", "java",
            "drools.lang.level", "DRL6",
            "drools.propertySpecific", "ALWAYS",
            "drools.parser.processStringEscapes", "true",
            "drools.groupDRLsInKieBasesByFolder", "false",
            "drools.externaliseCanonicalModelLambda", "true",
            "drools.alphaNetworkCompiler", "disabled");

    private DroolsSettings() {}

    static KieBuilder build(KieFileSystem files) {
        return new KieBuilderImpl(files, DroolsSettings.class.getClassLoader())
                .buildAll(
                        (module, loader) -> {
                            COMPILER.forEach(module.getKieModuleModel()::setConfigurationProperty);
                            return ExecutableModelProject.SUPPLIER.apply(module, loader);
                        },
                        file -> true);
    }

    @SuppressWarnings("unchecked") // Drools takes the factories as generic varargs.
    static KieBaseConfiguration forBase(ClassLoader rules) {
        return new CompositeBaseConfiguration(
                new ChainedProperties(),
                ProjectClassLoader.getClassLoader(rules, DroolsSettings.class),
                BaseConfigurationFactories.baseConf,
                BaseConfigurationFactories.ruleConf,
                BaseConfigurationFactories.flowConf);
    }

    public static KieSessionConfiguration forSessions() {
        return RuleBaseFactory.newKnowledgeSessionConfiguration(
                new ChainedProperties(),
                ProjectClassLoader.getClassLoader(DroolsSettings.class.getClassLoader(), DroolsSettings.class));
    }
}
