package dev.ercs.internal.engine.compiler;

import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Sha256;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Row;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.internal.tables.workbook.Template;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.drools.model.Model;
import org.drools.model.impl.ModelImpl;
import org.drools.modelcompiler.KieBaseBuilder;
import org.jspecify.annotations.Nullable;
import org.kie.api.KieBase;
import org.kie.api.KieBaseConfiguration;
import org.kie.api.conf.KieBaseMutabilityOption;

/**
 * The compiled rules of a rule set. Most amendments change a few rows and no logic, so the first rule set with some
 * logic is compiled whole and kept, and of later ones only the rows that differ from it.
 *
 * @param loader has the classes of all but those rows
 */
record RuleModels(ClassLoader loader, List<Model> models) {
    private static final Pattern RULE = Pattern.compile("(?m)^\\s*rule\\s");
    private static final Pattern PLAIN_PREAMBLE = Pattern.compile(
            "(?:\\s*+(?:package\\s++[\\w.]++|import\\s++(?:java\\.[\\w.*]++|dev\\.ercs\\.facts\\.[\\w*]++));?+)*+\\s*+");
    private static final Pattern SHARED_DECLARATION =
            Pattern.compile("\\b(declare|function|global|query|import|extends|unit)\\b");

    /** A rule set compiled whole, with a hash of each row by the name of its rule. */
    record Whole(CompiledModule module, Map<String, String> rows) implements Serializable {}

    static RuleModels of(RuleSource source, DiskCache cache) {
        Map<String, String> rows = rowHashes(source);
        Supplier<Whole> compile = () -> new Whole(KieCompiler.compile(Unit.of(source), Limits.COMPILE_TIME), rows);
        if (rulesStandAlone(source)) {
            Whole first = cache.get(Whole.class, source.logicDigest(), compile);
            Map<String, String> changed = new HashMap<>(rows);
            changed.entrySet().removeAll(first.rows().entrySet());
            try {
                RuleModels patch = changed.isEmpty()
                        ? null
                        : load(cache.get(
                                CompiledModule.class,
                                key(source, changed),
                                () -> KieCompiler.compile(
                                        Unit.ofRows(source, changed::containsKey), Limits.COMPILE_TIME)));
                return load(first.module())
                        .replacing(
                                rule -> first.rows().containsKey(rule)
                                        && (changed.containsKey(rule) || !rows.containsKey(rule)),
                                patch);
            } catch (RuleSetException alone) {
                // The rows may need an import of the DRL. If they are at fault themselves, the whole says so too.
                return load(cache.get(Whole.class, key(source, rows), compile).module());
            }
        }
        return load(cache.get(Whole.class, key(source, rows), compile).module());
    }

    /** Tells whether nothing is declared that could give a row another meaning than it has when compiled alone. */
    private static boolean rulesStandAlone(RuleSource source) {
        for (String text : source.drl().values()) {
            String[] parts = RULE.split(DrlOutline.withoutComments(text), 2);
            if (!PLAIN_PREAMBLE.matcher(parts[0]).matches()
                    || (parts.length > 1 && SHARED_DECLARATION.matcher(parts[1]).find())) {
                return false;
            }
        }
        return source.books().values().stream()
                .flatMap(book -> book.tables().values().stream())
                .map(Table::template)
                .filter(Objects::nonNull)
                .flatMap(template -> template.settings().stream())
                .allMatch(setting -> setting.name().equals("RuleSet")
                        || (setting.name().equals("Import")
                                && setting.value().text().equals("dev.ercs.facts.*")));
    }

    // Only what reaches the compiler, so that a new label, term or version number needs no compile.
    private static Map<String, String> rowHashes(RuleSource source) {
        Map<String, String> rows = new HashMap<>();
        for (Book book : source.books().values()) {
            for (Table table : book.tables().values()) {
                Template template = table.template();
                if (template != null) {
                    for (Row row : table.rows()) {
                        Sha256 hash = new Sha256();
                        template.columns().forEach(part -> hash.add(row.text(part.heading())));
                        rows.put(TableTranslator.ruleName(book, table, row), hash.hex());
                    }
                }
            }
        }
        return rows;
    }

    private static String key(RuleSource source, Map<String, String> rows) {
        Sha256 hash = new Sha256().add(source.logicDigest());
        new TreeMap<>(rows).forEach((rule, cells) -> hash.add(rule).add(cells));
        return hash.hex();
    }

    private static RuleModels load(CompiledModule module) {
        ClassLoader loader = module.newClassLoader();
        List<Model> models = new ArrayList<>();
        try {
            for (String name : module.models()) {
                models.add(loader.loadClass(name)
                        .asSubclass(Model.class)
                        .getConstructor()
                        .newInstance());
            }
        } catch (ReflectiveOperationException e) {
            throw cannotStart(e);
        }
        return new RuleModels(loader, models);
    }

    private RuleModels replacing(Predicate<String> outdated, @Nullable RuleModels patch) {
        List<Model> all = new ArrayList<>();
        for (Model model : models) {
            ModelImpl rest = new ModelImpl(model.getName());
            model.getRules().stream()
                    .filter(rule -> !outdated.test(rule.getName()))
                    .forEach(rest::addRule);
            all.add(rest.getRules().size() == model.getRules().size() ? model : rest);
        }
        all.addAll(patch == null ? List.of() : patch.models());
        return new RuleModels(loader, all);
    }

    KieBase start() {
        KieBaseConfiguration configuration = DroolsSettings.forBase(loader);
        configuration.setOption(KieBaseMutabilityOption.DISABLED);
        try {
            return KieBaseBuilder.createKieBaseFromModel(models, configuration);
        } catch (RuntimeException e) {
            throw cannotStart(e);
        }
    }

    private static RuleSetException cannotStart(Exception e) {
        return Place.of(RuleFiles.RULES)
                .refusal(
                        "DRL_ERROR",
                        "the rules compile but cannot be started: "
                                + Objects.requireNonNullElse(e.getCause(), e).getMessage()
                                + ". Undo the last change to the DRL or the template rows.");
    }
}
