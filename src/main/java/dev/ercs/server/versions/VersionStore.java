package dev.ercs.server.versions;

import dev.ercs.RuleProblem;
import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.bundle.Sha256;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.Texts;
import dev.ercs.server.store.AuditEntry.Action;
import dev.ercs.server.store.AuditTrail;
import dev.ercs.server.store.Database;
import dev.ercs.server.versions.StoredVersion.State;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.RowMapper;
import org.springframework.jdbc.core.simple.JdbcClient;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads and appends versions and the decisions on them. No row is ever changed, and each comes with its audit entry. */
public final class VersionStore {
    private static final JsonMapper JSON = JsonMapper.builder()
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();

    // One statement, so that it sees one state.
    private static final String ALL = """
            SELECT v.name, v.version, v.digest, v.logic_digest, v.applies_from, v.legal_basis, v.note,
                   v.uploaded_at, v.uploaded_by, v.uploader_person,
                   b.name AS base_name, b.version AS base_version, b.digest AS base_digest, r.decision,
                   r.decided_by AS r_by, r.decided_at AS r_at, r.reason AS r_reason, r.revision AS r_revision,
                   w.decided_by AS w_by, w.decided_at AS w_at, w.reason AS w_reason, w.revision AS w_revision
            FROM ercs_version v
            LEFT JOIN ercs_version b ON b.id = v.base_id
            LEFT JOIN ercs_decision r ON r.version_id = v.id AND r.decision <> 'WITHDRAWN'
            LEFT JOIN ercs_decision w ON w.version_id = v.id AND w.decision = 'WITHDRAWN'
            ORDER BY v.id
            """;

    public static final String DAMAGED = "BUNDLE_DAMAGED";
    static final String ID_OF = "(SELECT id FROM ercs_version WHERE name = ? AND version = ?)";

    private final Database database;
    private final Settings settings;
    private final TableStore tables;
    private final Rechecks rechecks;

    public VersionStore(Database database, Settings settings, WorkbookTurn turn) {
        this.tables = new TableStore(database, this::files);
        this.rechecks = new Rechecks(database, this, turn, settings.loadOptions());
        this.database = database;
        this.settings = settings;
    }

    /** Returns the catalogue to someone who may read it. */
    public Catalogue catalogue(Actor actor) {
        actor.require(Role.READER, "read rule sets");
        return catalogue();
    }

    public Catalogue catalogue() {
        return database.read(sql -> {
            List<StoredVersion> read =
                    sql.sql(ALL).query((row, n) -> version(row)).list();
            // Read second: a version and its merges are added together, so none of these can lack any.
            Map<String, List<TakenIn>> merges = TakenIn.readAll(sql);
            List<StoredVersion> versions = read.stream()
                    .map(version ->
                            version.with(merges.getOrDefault(version.id().digest(), List.of())))
                    .toList();
            return sql.sql("SELECT id, default_rule_set FROM ercs_store")
                    .query((row, n) -> Catalogue.of(
                            row.getString(1),
                            Objects.requireNonNullElse(settings.defaultRuleSet(), row.getString(2)),
                            versions))
                    .single();
        });
    }

    private static StoredVersion version(ResultSet row) throws SQLException {
        String base = row.getString("base_name");
        String review = row.getString("decision");
        StoredVersion.Decision withdrawal = decision(row, "w_");
        return new StoredVersion(
                new RuleSetId(row.getString("name"), row.getString("version"), row.getString("digest")),
                row.getString("logic_digest"),
                LocalDate.parse(row.getString("applies_from")),
                row.getString("legal_basis"),
                row.getString("note"),
                base == null ? null : new RuleSetId(base, row.getString("base_version"), row.getString("base_digest")),
                List.of(),
                Instant.parse(row.getString("uploaded_at")),
                row.getString("uploaded_by"),
                row.getString("uploader_person"),
                withdrawal != null ? State.WITHDRAWN : review == null ? State.DRAFT : State.valueOf(review),
                decision(row, "r_"),
                withdrawal);
    }

    private static StoredVersion.@Nullable Decision decision(ResultSet row, String prefix) throws SQLException {
        String by = row.getString(prefix + "by");
        return by == null
                ? null
                : new StoredVersion.Decision(
                        by,
                        Instant.parse(row.getString(prefix + "at")),
                        row.getString(prefix + "reason"),
                        row.getLong(prefix + "revision"));
    }

    /** Returns the warnings of its upload, and any that today's check adds. That may take its turn, so hold no lock. */
    public List<RuleProblem> warnings(RuleSetId id) {
        return Stream.concat(warningsAtUpload(id).stream(), objections(id).stream())
                .toList();
    }

    List<RuleProblem> warningsAtUpload(RuleSetId id) {
        return problems(column(id, "warnings", (row, n) -> row.getString(1)));
    }

    public List<RuleProblem> objections(RuleSetId id) {
        return rechecks.of(id);
    }

    static List<RuleProblem> problems(String json) {
        return List.of(JSON.readValue(json, RuleProblem[].class));
    }

    /** Returns the bundle as it was uploaded, after verifying its checksum. */
    public byte[] bundle(RuleSetId id) {
        return column(id, "bundle, bundle_sha256", (row, n) -> {
            byte[] bundle = row.getBytes(1);
            if (!Sha256.plain(bundle).equals(row.getString(2))) {
                throw damaged(id);
            }
            return bundle;
        });
    }

    RuleFiles files(RuleSetId id) {
        return RuleFiles.fromBundle(bundle(id), "the stored bundle");
    }

    /** Returns the tables that a version was checked with. Its workbooks are not read again. */
    public RuleSource source(RuleSetId id) {
        return tables.source(id);
    }

    private <T> T column(RuleSetId id, String columns, RowMapper<T> reader) {
        return database.read(sql -> sql.sql("SELECT " + columns + " FROM ercs_version WHERE name = ? AND version = ?")
                .params(id.name(), id.version())
                .query(reader)
                .optional()
                .orElseThrow(() -> damaged(id)));
    }

    static Refusal damaged(RuleSetId id) {
        return new Refusal(
                HttpStatus.INTERNAL_SERVER_ERROR,
                DAMAGED,
                "What is stored of " + StoredVersion.label(id)
                        + " does not match its digest, so it is not used. Restore the database from a backup, or withdraw the version.");
    }

    public static void add(
            JdbcClient sql,
            Actor actor,
            byte[] bundle,
            RuleSource source,
            List<RuleProblem> warnings,
            @Nullable String note,
            @Nullable RuleSetId base) {
        RuleSetId id = source.id();
        sql.sql(
                        "INSERT INTO ercs_version (id, base_id, name, version, digest, logic_digest, applies_from, legal_basis, note,"
                                + " warnings, uploaded_at, uploaded_by, uploader_person, bundle_sha256, bundle)"
                                + " VALUES ((SELECT coalesce(max(id), 0) + 1 FROM ercs_version), " + ID_OF
                                + ", ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)")
                .params(base == null ? "" : base.name(), base == null ? "" : base.version())
                .params(id.name(), id.version(), id.digest(), source.logicDigest())
                .params(
                        source.manifest().appliesFrom().toString(),
                        Texts.oneLine(source.manifest().legalBasis()))
                .param(note)
                .params(JSON.writeValueAsString(warnings), Database.now(), actor.name(), actor.person())
                .params(Sha256.plain(bundle), bundle)
                .update();
        TableStore.add(sql, source);
        Rechecks.add(sql, id, List.of());
        AuditTrail.record(
                sql, actor, Action.UPLOAD, id, note, base == null ? null : "Based on " + StoredVersion.label(base));
    }

    public static void decide(
            JdbcClient sql, Actor actor, RuleSetId id, State decision, String reason, @Nullable String detail) {
        Action action =
                switch (decision) {
                    case APPROVED -> Action.APPROVE;
                    case REJECTED -> Action.REJECT;
                    case WITHDRAWN -> Action.WITHDRAW;
                    case DRAFT -> throw new IllegalArgumentException("No decision makes a draft.");
                };
        if (decision != State.REJECTED) {
            sql.sql("UPDATE ercs_store SET revision = revision + 1").update();
        }
        sql.sql("INSERT INTO ercs_decision (version_id, revision, decision, decided_at, decided_by, reason)"
                        + " VALUES (" + ID_OF + ", (SELECT revision FROM ercs_store), ?, ?, ?, ?)")
                .params(id.name(), id.version(), decision.name(), Database.now(), actor.name(), reason)
                .update();
        AuditTrail.record(sql, actor, action, id, reason, detail);
    }
}
