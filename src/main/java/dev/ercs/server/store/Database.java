package dev.ercs.server.store;

import com.zaxxer.hikari.HikariDataSource;
import dev.ercs.server.common.Refusal;
import dev.ercs.server.common.Settings;
import dev.ercs.server.common.Texts;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import javax.sql.DataSource;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.env.Environment;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.support.TransactionTemplate;

/** The store's database. Changes take turns across all replicas, and each is one transaction. */
public final class Database implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Database.class);
    private static final String MIGRATIONS = "classpath:dev/ercs/server/migration/";
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /**
     * Where the store stands.
     *
     * @param revision rises with each approval and withdrawal; 0 before the first start
     * @param lastChange the number of the last audit entry, so it rises with every change
     */
    public record Position(String storeId, long revision, long lastChange) {}

    private final HikariDataSource pool;
    private final JdbcClient sql;
    private final TransactionTemplate transactions;
    private final AtomicBoolean reachable = new AtomicBoolean(true);
    private final Writability writability = new Writability();

    private Database(HikariDataSource pool) {
        this.pool = pool;
        this.sql = JdbcClient.create(pool);
        this.transactions = new TransactionTemplate(new JdbcTransactionManager(pool));
    }

    /** Opens the database and brings its schema up to date. Unless {@code create}, the embedded one must exist. */
    public static Database open(Environment environment, Settings settings, boolean create) {
        boolean embedded = DataSources.isEmbedded(environment);
        Path folder = Path.of(settings.data());
        HikariDataSource pool = DataSources.of(environment, folder, create);
        try {
            Flyway.configure(Database.class.getClassLoader())
                    .dataSource(pool)
                    .locations(MIGRATIONS + "common", MIGRATIONS + (embedded ? "sqlite" : "postgresql"))
                    .failOnMissingLocations(true)
                    .table("ercs_schema_history")
                    .baselineOnMigrate(true)
                    .baselineVersion("0")
                    // By default Flyway lets a release run on the schema of a later one.
                    .ignoreMigrationPatterns(new String[0])
                    .load()
                    .migrate();
        } catch (FlywayValidateException e) {
            pool.close();
            throw Refusal.setup(
                    "The database was last used by a later release, or its schema history was changed. Use that release, or restore a backup.");
        } catch (RuntimeException e) {
            pool.close();
            throw Refusal.setup(
                    embedded
                            ? "The database " + folder.resolve(DataSources.FILE) + " cannot be opened (" + cause(e)
                                    + "). Restore a backup, or name another folder with --data."
                            : "PostgreSQL cannot be used (" + cause(e)
                                    + "). Check that it runs, and check spring.datasource.url, username and password.");
        }
        return new Database(pool);
    }

    public DataSource dataSource() {
        return pool;
    }

    /** Tells whether the last call got through. */
    public boolean isReachable() {
        return reachable.get();
    }

    /** Does work that can wait for the next poll. While the database is away it is left out, so the caller does not wait. */
    public void ifReachable(Runnable work) {
        try {
            if (isReachable()) {
                work.run();
            }
        } catch (Refusal outage) {
            // It was logged when the query failed.
        }
    }

    public Position position() {
        return read(sql -> sql.sql("SELECT id, revision, (SELECT coalesce(max(id), 0) FROM ercs_audit) FROM ercs_store")
                .query((row, n) -> new Position(row.getString(1), row.getLong(2), row.getLong(3)))
                .single());
    }

    /** Runs queries; inside {@link #change}, as part of it. */
    public <T> T read(Function<JdbcClient, T> work) {
        try {
            T result = work.apply(sql);
            if (!reachable.getAndSet(true)) {
                LOG.info("The database is back.");
            }
            return result;
        } catch (DataIntegrityViolationException fault) {
            throw fault;
        } catch (DataAccessException | TransactionException e) {
            Refusal readOnly = writability.refusal(e);
            if (readOnly != null) {
                // A connection stays read-only after a failover, or after the setting is taken back.
                pool.getHikariPoolMXBean().softEvictConnections();
                throw readOnly;
            }
            if (reachable.getAndSet(false) && !pool.isClosed()) {
                LOG.warn(
                        "The database cannot be reached ({}). Scoring goes on with the versions that are loaded.",
                        cause(e));
            }
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "STORE_UNAVAILABLE",
                    "The database cannot be reached. Try again when it is back; repeating a change is harmless.");
        }
    }

    /** Makes a change, wholly or not at all. No other change runs meanwhile, so what it reads stays true. */
    public <T> T change(Function<JdbcClient, T> work) {
        T result = read(sql -> Objects.requireNonNull(transactions.execute(status -> {
            sql.sql("UPDATE ercs_store SET revision = revision").update();
            return work.apply(sql);
        })));
        writability.changed();
        return result;
    }

    /** Finds out whether changes would be taken, so that health tells before someone tries one. */
    public void tryWriting() {
        if (writability.trouble().isPresent()) {
            change(sql -> true);
        } else if (isReachable() && pool.getJdbcUrl().startsWith("jdbc:postgresql:")) {
            // It locks no row and writes nothing. SQLite would lock the whole file.
            read(sql -> sql.sql("UPDATE ercs_store SET revision = revision WHERE false")
                    .update());
        }
    }

    /** Returns why the database takes no changes, if it answers but does not. */
    public Optional<String> whyReadOnly() {
        return isReachable() ? writability.trouble() : Optional.empty();
    }

    /** Returns a time as it is stored: text that sorts in order of time. */
    public static String time(Instant instant) {
        return TIME.format(instant);
    }

    public static String now() {
        return time(Instant.now());
    }

    public static @Nullable Instant instant(@Nullable String stored) {
        return stored == null ? null : Instant.parse(stored);
    }

    private static String cause(Throwable failure) {
        return Texts.oneLine(NestedExceptionUtils.getMostSpecificCause(failure).getMessage());
    }

    @Override
    public void close() {
        pool.close();
    }
}
