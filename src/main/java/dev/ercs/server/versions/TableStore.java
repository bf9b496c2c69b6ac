package dev.ercs.server.versions;

import dev.ercs.RuleSetException;
import dev.ercs.RuleSetId;
import dev.ercs.internal.rulesets.load.Recovery;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.internal.tables.kept.KeptTables;
import dev.ercs.server.common.Hashes;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.store.Database;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;

/** The tables that each version was checked with. Those of a version stored without them are recovered, once. */
final class TableStore {
    private static final Logger LOG = LoggerFactory.getLogger(TableStore.class);

    private record Kept(
            Instant uploadedAt, boolean intact, @Nullable String json) {}

    private final Database database;
    private final Function<RuleSetId, RuleFiles> files;

    // A search that failed would fail again, and it is slow.
    private final Map<RuleSetId, Refusal> unrecovered = new ConcurrentHashMap<>();

    TableStore(Database database, Function<RuleSetId, RuleFiles> files) {
        this.database = database;
        this.files = files;
    }

    /** Returns a version's tables, after verifying their checksum and its digest. */
    RuleSource source(RuleSetId id) {
        Kept kept = kept(id);
        if (kept.json() == null) {
            recover(id);
            kept = kept(id);
        }
        try {
            RuleSource source = kept.intact() ? KeptTables.read(Objects.requireNonNull(kept.json())) : null;
            if (source == null || !source.id().equals(id)) {
                throw VersionStore.damaged(id);
            }
            return source;
        } catch (RuleSetException altered) {
            throw VersionStore.damaged(id);
        }
    }

    private Kept kept(RuleSetId id) {
        return database.read(sql -> sql.sql(
                        "SELECT v.uploaded_at, v.bundle_sha256, t.bundle_sha256, t.tables_sha256, t.tables_json FROM ercs_version v"
                                + " LEFT JOIN ercs_tables t ON t.version_id = v.id WHERE v.name = ? AND v.version = ?")
                .params(id.name(), id.version())
                .query((row, n) -> {
                    String json = row.getString(5);
                    boolean intact = json != null
                            && row.getString(2).equals(row.getString(3))
                            && Hashes.sha256(json).equals(row.getString(4));
                    return new Kept(Instant.parse(row.getString(1)), intact, json);
                })
                .optional()
                .orElseThrow(() -> VersionStore.damaged(id)));
    }

    // One at a time, since it opens workbooks. It cannot wait for an upload's turn, as an upload may be waiting for it.
    private void recover(RuleSetId id) {
        refuseIfUnrecovered(id);
        synchronized (this) {
            refuseIfUnrecovered(id);
            Kept kept = kept(id);
            if (kept.json() != null) {
                return;
            }
            try {
                RuleSource source = Recovery.of(
                        files.apply(id), id, List.of(LocalDate.ofInstant(kept.uploadedAt(), ZoneOffset.UTC)));
                // Another replica may have been quicker.
                if (database.change(sql -> kept(id).json() == null && add(sql, source))) {
                    LOG.info("Kept the tables of {} {}, as they were read at its upload.", id.name(), id.version());
                }
            } catch (RuleSetException failure) {
                unrecovered.put(
                        id,
                        new Refusal(
                                HttpStatus.INTERNAL_SERVER_ERROR,
                                VersionStore.DAMAGED,
                                String.valueOf(failure.getMessage())));
                refuseIfUnrecovered(id);
            }
        }
    }

    private void refuseIfUnrecovered(RuleSetId id) {
        Refusal refusal = unrecovered.get(id);
        if (refusal != null) {
            throw refusal;
        }
    }

    /** Adds the tables of a stored version, and tells whether there is one. */
    static boolean add(JdbcClient sql, RuleSource source) {
        String json = KeptTables.write(source);
        return sql.sql("INSERT INTO ercs_tables (version_id, bundle_sha256, tables_sha256, tables_json)"
                                + " SELECT id, bundle_sha256, ?, ? FROM ercs_version WHERE name = ? AND version = ?")
                        .params(
                                Hashes.sha256(json),
                                json,
                                source.id().name(),
                                source.id().version())
                        .update()
                > 0;
    }
}
