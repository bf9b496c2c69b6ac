package dev.ercs.server.access;

import dev.ercs.server.common.Actor;
import dev.ercs.server.common.Hashes;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Role;
import dev.ercs.server.store.AuditEntry.Action;
import dev.ercs.server.store.AuditTrail;
import dev.ercs.server.store.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * Manages API tokens. One that can change something acts for a person, its owner, so that nobody approves their own
 * upload through a token. A reader's token belongs to a system, and outlives whoever issued it.
 */
public final class Tokens {
    static final String PREFIX = "ercs_";

    private static final int SECRET_BYTES = 32;
    private static final int MOST_DAYS = 3_650;

    /** A token, without its secret. */
    public record Token(
            String name,
            Role role,
            @Nullable String owner,
            Instant createdAt,
            @Nullable Instant expiresAt,
            @Nullable Instant revokedAt) {}

    /** A new token. Only a hash of the secret is kept, so this is the one time that it is seen. */
    public record Issued(Token token, String secret) {}

    private final Database database;
    private final Directory directory;

    public Tokens(Database database, Directory directory) {
        this.database = database;
        this.directory = directory;
    }

    public List<Token> list(Actor actor) {
        actor.require(Role.ADMIN, "list tokens");
        return database.read(sql -> sql.sql("SELECT * FROM ercs_token ORDER BY name")
                .query((row, n) -> token(row))
                .list());
    }

    /** Issues a token that, unless it only reads, acts for the actor. With null {@code days} it lasts until revoked. */
    public Issued issue(Actor actor, @Nullable String name, Role role, @Nullable Integer days) {
        Accounts.requireAdminInPerson(actor, "issue a token");
        return directory.change(sql -> insert(sql, actor, name, role, days, role == Role.READER ? null : actor));
    }

    /** Issues a token that acts for an account. For the command line only: no route lets one person act for another. */
    public Issued issueFor(String account, String name, Role role, @Nullable Integer days) {
        String checked = Names.checked(account);
        return directory.change(sql -> {
            Actor owner = Actor.ofAccount(
                    checked,
                    sql.sql("SELECT roles FROM ercs_account WHERE name = ?")
                            .param(checked)
                            .query((row, n) -> Accounts.roles(row.getString(1)))
                            .optional()
                            .orElseThrow(() -> Accounts.unknown(checked)));
            if (!owner.has(role)) {
                throw Refusal.badRequest("The account " + checked + " does not have the role " + role.id()
                        + ", so its token cannot. Name another owner.");
            }
            return insert(sql, Actor.ofCommandLine(), name, role, days, owner);
        });
    }

    private static Issued insert(
            JdbcClient sql,
            Actor actor,
            @Nullable String name,
            Role role,
            @Nullable Integer days,
            @Nullable Actor owner) {
        String checked = Names.checked(name);
        if (days != null && (days < 1 || days > MOST_DAYS)) {
            throw Refusal.badRequest("\"days\" is " + days + ". Give 1 to " + MOST_DAYS + ", or leave it out.");
        }
        String secret = PREFIX + Hashes.secret(SECRET_BYTES);
        Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Instant expiry = days == null ? null : now.plus(Duration.ofDays(days));
        Token token = new Token(checked, role, owner == null ? null : owner.name(), now, expiry, null);
        int added = sql.sql("""
                        INSERT INTO ercs_token (name, secret_sha256, role, owner, person, created_at, expires_at)
                        VALUES (?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO NOTHING
                        """)
                .params(checked, Hashes.sha256(secret), role.id())
                .param(token.owner())
                .param(owner == null ? "token:" + checked : owner.person())
                .param(Database.time(now))
                .param(expiry == null ? null : Database.time(expiry))
                .update();
        if (added == 0) {
            throw Refusal.conflict(
                    "NAME_TAKEN",
                    "A token was already named " + checked + ". The audit trail goes by that name, so choose another.");
        }
        AuditTrail.record(
                sql,
                actor,
                Action.ISSUE_TOKEN,
                checked,
                "Role: " + role.id() + (owner == null ? "" : ". Acts for " + owner.name()));
        return new Issued(token, secret);
    }

    /** Revokes a token. Doing so twice is harmless. */
    public void revoke(Actor actor, String name) {
        actor.require(Role.ADMIN, "revoke a token");
        String checked = Names.checked(name);
        directory.change(sql -> {
            if (sql.sql("SELECT count(*) FROM ercs_token WHERE name = ?")
                            .param(checked)
                            .query(Long.class)
                            .single()
                    == 0) {
                throw Refusal.notFound("There is no token named " + checked + ". List the tokens to see their names.");
            }
            markRevoked(sql, actor, checked, null);
            return checked;
        });
    }

    static void revokeAllOf(JdbcClient sql, Actor actor, String person) {
        sql.sql("SELECT name FROM ercs_token WHERE person = ? ORDER BY name")
                .param(person)
                .query((row, n) -> row.getString(1))
                .list()
                .forEach(name -> markRevoked(sql, actor, name, "Its owner's account was removed"));
    }

    private static void markRevoked(JdbcClient sql, Actor actor, String name, @Nullable String detail) {
        if (sql.sql("UPDATE ercs_token SET revoked_at = ? WHERE name = ? AND revoked_at IS NULL")
                        .params(Database.now(), name)
                        .update()
                > 0) {
            AuditTrail.record(sql, actor, Action.REVOKE_TOKEN, name, detail);
        }
    }

    static Token token(ResultSet row) throws SQLException {
        return new Token(
                row.getString("name"),
                Role.parse(row.getString("role")),
                row.getString("owner"),
                Instant.parse(row.getString("created_at")),
                Database.instant(row.getString("expires_at")),
                Database.instant(row.getString("revoked_at")));
    }
}
