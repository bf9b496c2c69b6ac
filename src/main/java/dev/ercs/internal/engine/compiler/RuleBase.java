package dev.ercs.internal.engine.compiler;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetException;
import dev.ercs.internal.tables.bundle.Faults;
import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Sha256;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.terms.Spelling;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.drools.base.base.ClassObjectType;
import org.drools.base.base.EnabledBoolean;
import org.drools.base.definitions.rule.impl.RuleImpl;
import org.drools.base.rule.RuleConditionElement;
import org.kie.api.KieBase;

/** A compiled rule set: its KIE base, and where each of its rules is written. */
public final class RuleBase {
    private final KieBase kieBase;
    private final Map<String, Origin> origins;
    private final List<RuleImpl> rules;

    private RuleBase(KieBase kieBase, Map<String, Origin> origins) {
        this.kieBase = kieBase;
        this.origins = origins;
        this.rules = kieBase.getKiePackages().stream()
                .flatMap(pack -> pack.getRules().stream())
                .map(RuleImpl.class::cast)
                .toList();
        // Of rules with one salience, the first loaded fires first, and Drools loads files in hash order. Ours is
        // fixed: tables by sheet and key, then DRL by file name and line.
        Map<String, Integer> order = new HashMap<>();
        origins.keySet().forEach(name -> order.put(name, order.size()));
        rules.forEach(
                rule -> rule.setLoadOrder(order.getOrDefault(rule.getName(), order.size() + rule.getLoadOrder())));
    }

    /**
     * Compiles a rule set, unless the cache has it.
     *
     * @throws RuleSetException with every fault found
     */
    public static RuleBase compile(RuleSource source, DiskCache cache) {
        Faults faults = new Faults();
        Map<String, Origin> origins = origins(source, faults);
        faults.throwIfErrors();
        RuleBase base = new RuleBase(RuleModels.of(source, cache).start(), origins);
        base.verify(faults);
        faults.throwIfErrors();
        return base;
    }

    /** Compiles a row of each table and keeps nothing, so that a later compile finds Drools loaded. */
    public static void rehearse(RuleSource source) {
        Set<String> tables = new HashSet<>();
        KieCompiler.compile(
                Unit.ofRows(source, rule -> tables.add(rule.substring(0, rule.indexOf(':')))), Limits.COMPILE_TIME);
    }

    /** Returns the faults of DRL files by themselves, for when a faulty table keeps the whole from compiling. */
    public static List<RuleProblem> faultsOf(Map<String, String> drl, DiskCache cache) {
        try {
            Sha256 key = new Sha256();
            drl.forEach((name, text) -> key.add(name).add(text));
            cache.get(CompiledModule.class, key.hex(), () -> KieCompiler.compile(Unit.ofDrl(drl), Limits.COMPILE_TIME));
            return List.of();
        } catch (RuleSetException e) {
            return e.problems();
        }
    }

    private static Map<String, Origin> origins(RuleSource source, Faults faults) {
        Map<String, Origin> origins = new LinkedHashMap<>();
        source.books()
                .values()
                .forEach(book -> book.tables().values().stream()
                        .filter(table -> table.template() != null)
                        .forEach(table -> table.rowsByKey()
                                .forEach(row -> origins.put(
                                        TableTranslator.ruleName(book, table, row),
                                        new Origin(table.place(row), table, row)))));
        source.drl().forEach((file, text) -> {
            for (DrlOutline.Start start : DrlOutline.rules(text)) {
                Place place = Place.line(file, start.line());
                Origin other = origins.putIfAbsent(start.rule(), new Origin(place, null, null));
                if (other != null) {
                    faults.add(place.error(
                            "DUPLICATE_RULE",
                            start.rule(),
                            "there is another rule named " + Spelling.quote(start.rule()) + " in "
                                    + other.place().file()
                                    + ", and one would silently replace the other. Rename or delete one."));
                }
            }
        });
        return origins;
    }

    private void verify(Faults faults) {
        Set<String> compiled = rules.stream()
                .filter(rule ->
                        !(rule.getEnabled() instanceof EnabledBoolean on) || on.getValue(null, null, rule, null))
                .map(RuleImpl::getName)
                .collect(Collectors.toSet());
        origins.forEach((name, origin) -> {
            if (origin.row() != null && !compiled.contains(name)) {
                faults.add(
                        origin.place()
                                .error(
                                        "ROW_WITHOUT_RULE",
                                        origin.row().key(),
                                        "Drools made no rule of this row, so the table has fewer rules than rows. Undo the change to the folded template rows."));
            }
        });
        for (RuleImpl rule : rules) {
            if (rule.getDateEffective() != null
                    || rule.getDateExpires() != null
                    || rule.getTimer() != null
                    || (rule.getCalendars() != null && rule.getCalendars().length > 0)) {
                faults.add(origin(rule.getName())
                        .place()
                        .error(
                                "RULE_FOLLOWS_CLOCK",
                                rule.getName(),
                                "the rule " + Spelling.quote(rule.getName())
                                        + " depends on the clock, so the same occurrence would score differently later. Remove its date or timer,"
                                        + " and release a version with its own \"appliesFrom\"."));
            }
        }
    }

    public KieBase kieBase() {
        return kieBase;
    }

    /** Returns where each rule is written, by its name. */
    public Map<String, Origin> origins() {
        return Collections.unmodifiableMap(origins);
    }

    /** Returns where the rules are written that may match a fact of a type. */
    public List<Origin> matching(Class<?> fact) {
        return rules.stream()
                .filter(rule -> mayMatch(rule.getLhs(), fact))
                .map(rule -> origin(rule.getName()))
                .toList();
    }

    private static boolean mayMatch(RuleConditionElement condition, Class<?> fact) {
        return (condition instanceof org.drools.base.rule.Pattern pattern
                        && (!(pattern.getObjectType() instanceof ClassObjectType type)
                                || type.getClassType().isAssignableFrom(fact)))
                || condition.getNestedElements().stream().anyMatch(nested -> mayMatch(nested, fact));
    }

    public Origin origin(String rule) {
        Origin origin = origins.get(rule);
        return origin != null ? origin : new Origin(Place.of(RuleFiles.RULES), null, null);
    }

    /**
     * Tells whether a session is as good as new once its facts are deleted. It is if there are no globals and every
     * rule starts from a fact, since all that the engine remembers of a rule then hangs on that fact.
     */
    public boolean sessionsAreReusable() {
        return kieBase.getKiePackages().stream()
                        .allMatch(pack -> pack.getGlobalVariables().isEmpty())
                && kieBase.getEntryPointIds().size() <= 1
                && rules.stream().allMatch(RuleBase::startsFromFact);
    }

    private static boolean startsFromFact(RuleImpl rule) {
        List<RuleConditionElement> conditions = rule.getLhs().getChildren();
        return !conditions.isEmpty()
                && conditions.get(0) instanceof org.drools.base.rule.Pattern first
                && first.getSource() == null
                && !first.getObjectType().getClassName().contains("InitialFact");
    }
}
