package dev.ercs.server.versions;

import dev.ercs.RuleSetId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * A stored or shipped version that was merged into a draft.
 *
 * @param whole false if the draft took only its own change, or only one of its workbooks
 */
public record TakenIn(RuleSetId from, boolean whole) {

    /** Returns what each version took in, by that version's digest. */
    static Map<String, List<TakenIn>> readAll(JdbcClient sql) {
        Map<String, List<TakenIn>> all = new HashMap<>();
        sql.sql("SELECT v.digest, m.name, m.version, m.digest, m.whole FROM ercs_merge m"
                        + " JOIN ercs_version v ON v.id = m.version_id ORDER BY m.name, m.version")
                .query(row -> {
                    RuleSetId from = new RuleSetId(row.getString(2), row.getString(3), row.getString(4));
                    all.computeIfAbsent(row.getString(1), digest -> new ArrayList<>())
                            .add(new TakenIn(from, row.getInt(5) == 1));
                });
        return all;
    }

    public void insert(JdbcClient sql, RuleSetId draft) {
        sql.sql("INSERT INTO ercs_merge (version_id, name, version, digest, whole)"
                        + " SELECT id, ?, ?, ?, ? FROM ercs_version WHERE name = ? AND version = ?")
                .params(from.name(), from.version(), from.digest(), whole ? 1 : 0, draft.name(), draft.version())
                .update();
    }
}
