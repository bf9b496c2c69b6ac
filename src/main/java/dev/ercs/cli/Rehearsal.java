package dev.ercs.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Goes once through what users wait for, so that {@link PrepareCommand} can archive the classes that it loads. It works in the
 * current folder, and its service listens on loopback only.
 */
public final class Rehearsal {
    private static final Pattern LISTENING = Pattern.compile("Listening on (\\S+)\\s");
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private Rehearsal() {}

    public static void main(String[] args) {
        int status = 1;
        try {
            commands();
            service();
            status = 0;
        } catch (IOException | InterruptedException | RuntimeException e) {
            System.err.println("The rehearsal failed: " + e);
        } finally {
            System.exit(status);
        }
    }

    private static void commands() throws IOException {
        Files.writeString(Path.of("in.csv"), "id,date,keyRiskArea,passengerCapacity\n1,2025-03-14,,50\n");
        for (String command : List.of(
                "classify in.csv",
                "classify in.csv --explain --format json",
                "classify in.csv --output out.xlsx",
                "classify out.xlsx --output out.csv",
                "report in.csv --output report.html",
                "report in.csv --output report.xlsx")) {
            ByteArrayOutputStream said = new ByteArrayOutputStream();
            if (Main.run(console(said), command.split(" ")) != Subcommand.FINE) {
                throw new IOException(command + ": " + said.toString(StandardCharsets.UTF_8));
            }
        }
    }

    private static void service() throws IOException, InterruptedException {
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        Thread service =
                new Thread(() -> Main.run(console(said), "serve", "--port", "0", "--ercs.server.warm-up=false"));
        service.start();
        Instant deadline = Instant.now().plus(PATIENCE);
        Matcher listening = LISTENING.matcher("");
        while (!listening.reset(said.toString(StandardCharsets.UTF_8)).find()) {
            service.join(100);
            if (!service.isAlive() || Instant.now().isAfter(deadline)) {
                throw new IOException(said.toString(StandardCharsets.UTF_8));
            }
        }
        for (String path : List.of("/", "/files", "/sign-in", "/api/v1/ercs/scheme", "/actuator/health")) {
            HttpClient.newHttpClient()
                    .send(
                            HttpRequest.newBuilder(URI.create(listening.group(1) + path))
                                    .timeout(PATIENCE)
                                    .build(),
                            HttpResponse.BodyHandlers.discarding());
        }
    }

    private static Console console(OutputStream said) {
        PrintStream out = new PrintStream(said, true, StandardCharsets.UTF_8);
        return new Console(InputStream.nullInputStream(), out, out, false);
    }
}
