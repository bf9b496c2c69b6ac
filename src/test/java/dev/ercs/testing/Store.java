package dev.ercs.testing;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Arrays;
import java.util.stream.Stream;

/** An empty store for a service: a data folder, or a real PostgreSQL of its own. */
public final class Store implements AutoCloseable {
    /** The two databases. */
    public enum Kind {
        EMBEDDED,
        POSTGRESQL
    }

    private final Kind kind;
    private final Path folder;
    private EmbeddedPostgres postgres;
    private int port;

    public Store(Kind kind, Path folder) throws IOException {
        this.kind = kind;
        this.folder = folder;
        if (kind == Kind.POSTGRESQL) {
            resume();
        }
    }

    /** Returns the arguments that point a command at it, followed by any others. */
    public Object[] args(Object... more) {
        Stream<Object> own = kind == Kind.EMBEDDED
                ? Stream.of("--data", folder)
                : Stream.of("--spring.datasource.url=" + url(), "--spring.datasource.username=postgres");
        return Stream.concat(own, Arrays.stream(more)).toArray();
    }

    /** Runs a command such as {@code users add} on it, with a line of standard input. */
    public Run command(String input, Object... words) {
        return Run.withInput(
                (input + "\n").getBytes(StandardCharsets.UTF_8),
                Stream.concat(Arrays.stream(words), Arrays.stream(args())).toArray());
    }

    public String url() {
        return kind == Kind.EMBEDDED
                ? "jdbc:sqlite:" + folder.resolve("ercs.db")
                : "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    public int port() {
        return port;
    }

    public Connection connect() throws SQLException {
        return DriverManager.getConnection(url(), "postgres", "");
    }

    public void execute(String sql) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }

    public long number(String query) throws SQLException {
        try (Connection connection = connect();
                Statement statement = connection.createStatement();
                ResultSet row = statement.executeQuery(query)) {
            row.next();
            return row.getLong(1);
        }
    }

    /** Starts PostgreSQL; after {@link #close}, with the same data and port. */
    public void resume() throws IOException {
        postgres = EmbeddedPostgres.builder()
                .setDataDirectory(folder)
                .setCleanDataDirectory(false)
                .setPort(port)
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("synchronous_commit", "on")
                .setPGStartupWait(Duration.ofMinutes(2))
                .start();
        port = postgres.getPort();
    }

    @Override
    public void close() throws IOException {
        if (postgres != null) {
            postgres.close();
        }
    }
}
