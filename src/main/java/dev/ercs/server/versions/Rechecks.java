package dev.ercs.server.versions;

import dev.ercs.LoadOptions;
import dev.ercs.RuleProblem;
import dev.ercs.RuleSetId;
import dev.ercs.internal.engine.compiler.Product;
import dev.ercs.internal.rulesets.load.Objections;
import dev.ercs.internal.rulesets.load.RuleSetLoader;
import dev.ercs.internal.tables.bundle.Place;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.store.Database;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.json.JsonMapper;

/** Runs today's check on what an earlier build stored, once for each build, to warn of what it would object to. */
final class Rechecks {
    private static final String BUILD = Product.version() + " " + Product.build();

    private final Database database;
    private final VersionStore store;
    private final WorkbookTurn turn;
    private final LoadOptions options;

    Rechecks(Database database, VersionStore store, WorkbookTurn turn, LoadOptions options) {
        this.database = database;
        this.store = store;
        this.turn = turn;
        this.options = options;
    }

    /** Returns the warnings that the check at its upload did not give. */
    List<RuleProblem> of(RuleSetId id) {
        Optional<List<RuleProblem>> known = stored(id);
        if (known.isPresent()) {
            return known.get();
        }
        RuleSource kept;
        try {
            kept = store.source(id);
        } catch (Refusal refusal) {
            return unusable(refusal);
        }
        return turn.take(() -> stored(id).orElseGet(() -> check(kept)));
    }

    private List<RuleProblem> check(RuleSource kept) {
        RuleSetId id = kept.id();
        List<RuleProblem> found;
        try {
            found = Objections.to(kept, () -> judge(id));
        } catch (Refusal refusal) {
            return unusable(refusal);
        }
        Set<String> given =
                store.warningsAtUpload(id).stream().map(Rechecks::key).collect(Collectors.toSet());
        List<RuleProblem> fresh =
                found.stream().filter(warning -> !given.contains(key(warning))).toList();
        return database.change(sql -> stored(id).orElseGet(() -> {
            add(sql, id, fresh);
            return fresh;
        }));
    }

    private RuleSource judge(RuleSetId id) {
        RuleSource today = RuleSetLoader.read(store.files(id).loose(), options);
        // Content with another digest was never approved to run as code, so it is not compiled.
        if (!today.id().equals(id)) {
            return today;
        }
        WholeCheck.Passed passed = WholeCheck.run(today, options);
        passed.rules().close();
        return today.withWarnings(passed.warnings());
    }

    private static List<RuleProblem> unusable(Refusal refusal) {
        if (!refusal.code().equals(VersionStore.DAMAGED)) {
            throw refusal;
        }
        return List.of(Place.of(RuleFiles.TABLES).warning(VersionStore.DAMAGED, null, refusal.getMessage()));
    }

    private static String key(RuleProblem warning) {
        return warning.code() + " " + warning.place();
    }

    private Optional<List<RuleProblem>> stored(RuleSetId id) {
        return database.read(sql -> sql.sql(
                        "SELECT warnings FROM ercs_recheck WHERE version_id = " + VersionStore.ID_OF + " AND build = ?")
                .params(id.name(), id.version(), BUILD)
                .query((row, n) -> VersionStore.problems(row.getString(1)))
                .optional());
    }

    static void add(JdbcClient sql, RuleSetId id, List<RuleProblem> warnings) {
        sql.sql("INSERT INTO ercs_recheck (version_id, build, warnings) VALUES (" + VersionStore.ID_OF + ", ?, ?)")
                .params(id.name(), id.version(), BUILD, JsonMapper.shared().writeValueAsString(warnings))
                .update();
    }
}
