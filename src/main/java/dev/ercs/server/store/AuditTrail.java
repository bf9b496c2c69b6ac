package dev.ercs.server.store;

import dev.ercs.RuleSetId;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Texts;
import dev.ercs.server.store.AuditEntry.Action;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/** Who did what, when and why. The database itself refuses to change or delete an entry. */
public final class AuditTrail {
    public static final int LARGEST_PAGE = 1_000;

    /** Which entries to list. Null leaves a field open; {@code from} and {@code to} are days in UTC, both included. */
    public record Filter(
            @Nullable String actor,
            @Nullable Action action,
            @Nullable String ruleSet,
            @Nullable String version,
            @Nullable LocalDate from,
            @Nullable LocalDate to) {}

    /** Entries, newest first. If there are older ones, {@code next} is the {@code before} that lists them. */
    public record Page(List<AuditEntry> entries, @Nullable Long next) {}

    private final Database database;

    public AuditTrail(Database database) {
        this.database = database;
    }

    /** Records a change of a rule set. Call it inside that {@link Database#change}. */
    public static void record(
            JdbcClient sql,
            Actor actor,
            Action action,
            RuleSetId ruleSet,
            @Nullable String reason,
            @Nullable String detail) {
        insert(
                sql,
                actor,
                action,
                Arrays.asList(ruleSet.name(), ruleSet.version(), ruleSet.digest(), null, reason, detail));
    }

    /** Records a change of an account or token. Call it inside that {@link Database#change}. */
    public static void record(JdbcClient sql, Actor actor, Action action, String subject, @Nullable String detail) {
        insert(sql, actor, action, Arrays.asList(null, null, null, subject, null, detail));
    }

    private static void insert(JdbcClient sql, Actor actor, Action action, List<@Nullable String> rest) {
        sql.sql("""
                INSERT INTO ercs_audit (id, done_at, actor, person, via, action, rule_set, version, digest, subject, reason, detail)
                VALUES ((SELECT coalesce(max(id), 0) + 1 FROM ercs_audit), ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)
                """)
                .params(Database.now(), actor.name(), actor.person(), actor.via(), action.name())
                .params(rest)
                .update();
    }

    public Page list(Actor actor, Filter filter, @Nullable Long before, int limit) {
        actor.require(Role.READER, "read the audit trail");
        if (limit < 1 || limit > LARGEST_PAGE) {
            throw Refusal.badRequest(
                    "\"limit\" is " + limit + ". Give 1 to " + LARGEST_PAGE + ", and page on with \"before\".");
        }
        Map<String, @Nullable Object> tests = new LinkedHashMap<>();
        tests.put("id < ?", before == null ? Long.MAX_VALUE : before);
        tests.put("actor = ?", Texts.optional("actor", filter.actor()));
        tests.put("action = ?", filter.action() == null ? null : filter.action().name());
        tests.put("rule_set = ?", Texts.optional("ruleSet", filter.ruleSet()));
        tests.put("version = ?", Texts.optional("version", filter.version()));
        tests.put("substr(done_at, 1, 10) >= ?", Objects.toString(filter.from(), null));
        tests.put("substr(done_at, 1, 10) <= ?", Objects.toString(filter.to(), null));
        tests.values().removeIf(Objects::isNull);
        List<AuditEntry> found = database.read(sql -> sql.sql("SELECT * FROM ercs_audit WHERE "
                        + String.join(" AND ", tests.keySet()) + " ORDER BY id DESC LIMIT ?")
                .params(new ArrayList<>(tests.values()))
                .param(limit + 1)
                .query((row, n) -> entry(row))
                .list());
        return found.size() > limit
                ? new Page(found.subList(0, limit), found.get(limit - 1).id())
                : new Page(found, null);
    }

    private static AuditEntry entry(ResultSet row) throws SQLException {
        String name = row.getString("rule_set");
        return new AuditEntry(
                row.getLong("id"),
                Instant.parse(row.getString("done_at")),
                row.getString("actor"),
                row.getString("person"),
                row.getString("via"),
                Action.valueOf(row.getString("action")),
                name == null ? null : new RuleSetId(name, row.getString("version"), row.getString("digest")),
                row.getString("subject"),
                row.getString("reason"),
                row.getString("detail"));
    }
}
