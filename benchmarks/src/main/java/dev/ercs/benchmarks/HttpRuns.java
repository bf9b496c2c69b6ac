package dev.ercs.benchmarks;

import dev.ercs.ErcsOccurrence;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.databind.json.JsonMapper;

/** Loads the real service on loopback, from plain sockets so that the client takes little of the machine. */
final class HttpRuns {
    private static final int CONNECTIONS = 8;
    private static final int ROUNDS = 5;
    private static final int BODIES = 50_000;
    private static final Duration ROUND = Duration.ofSeconds(4);
    private static final int WARM_UP_ROUNDS = 4;

    private HttpRuns() {}

    static void run(ErcsOccurrence[] mix, Scoreboard board) throws Exception {
        Path home = Files.createTempDirectory(ProcessRuns.WORK, "service");
        ProcessRuns.seconds(
                List.of(
                        ProcessRuns.JAVA,
                        "-Djarmode=tools",
                        "-jar",
                        "target/ercs-app.jar",
                        "extract",
                        "--destination",
                        home.toString()),
                Map.of());
        Path log = home.resolve("log");
        Process service = new ProcessBuilder(
                        ProcessRuns.JAVA,
                        "-cp",
                        home.resolve("ercs-app.jar") + File.pathSeparator + ProcessRuns.WORK.resolve("classes"),
                        "dev.ercs.cli.Main",
                        "serve",
                        "--port",
                        "0",
                        "--data",
                        home.resolve("data").toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            int port = port(log);
            byte[][] classify = requests("/api/v1/ercs/classify", mix);
            byte[][] empty = requests("/api/v1/ercs/scheme", mix);
            for (int round = 0; round < WARM_UP_ROUNDS; round++) {
                rate(port, classify);
                rate(port, empty);
            }
            Rounds rates = new Rounds()
                    .add("The classify route", () -> rate(port, classify))
                    .add("An empty route", () -> rate(port, empty))
                    .run(ROUNDS, "a second, on " + CONNECTIONS + " connections", board);
            board.atLeast(
                    "The classify route against an empty one",
                    rates.ratio("The classify route", "An empty route"),
                    0.7);
        } finally {
            service.destroy();
            service.waitFor();
        }
    }

    static int port(Path log) throws IOException, InterruptedException {
        for (int look = 0; look < 9_000; look++) {
            Matcher listening =
                    Pattern.compile("Listening on http://[^:]+:(\\d+)\\D").matcher(Files.readString(log));
            if (listening.find()) {
                return Integer.parseInt(listening.group(1));
            }
            Thread.sleep(20);
        }
        throw new IllegalStateException("The service did not start: " + Files.readString(log));
    }

    private static byte[][] requests(String path, ErcsOccurrence[] mix) {
        return Arrays.stream(mix)
                .limit(BODIES)
                .map(JsonMapper.shared()::writeValueAsString)
                .map(body -> ("POST " + path
                                + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\nContent-Length: "
                                + body.length() + "\r\n\r\n" + body)
                        .getBytes(StandardCharsets.US_ASCII))
                .toArray(byte[][]::new);
    }

    private static double rate(int port, byte[][] requests) throws Exception {
        ExecutorService clients = Executors.newFixedThreadPool(CONNECTIONS);
        long deadline = System.nanoTime() + ROUND.toNanos();
        try {
            long total = 0;
            for (Future<Long> done : clients.invokeAll(IntStream.range(0, CONNECTIONS)
                    .<Callable<Long>>mapToObj(
                            client -> () -> call(port, requests, client * BODIES / CONNECTIONS, deadline))
                    .toList())) {
                total += done.get();
            }
            return (double) total / ROUND.toSeconds();
        } finally {
            clients.shutdownNow();
        }
    }

    private static long call(int port, byte[][] requests, int first, long deadline) throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
            socket.setTcpNoDelay(true);
            socket.setSoTimeout(30_000);
            byte[] buffer = new byte[16_384];
            long count = 0;
            while (System.nanoTime() - deadline < 0) {
                socket.getOutputStream().write(requests[(int) ((first + count++) % requests.length)]);
                readResponse(socket.getInputStream(), buffer);
            }
            return count;
        }
    }

    private static void readResponse(InputStream in, byte[] buffer) throws IOException {
        int have = 0;
        int whole = Integer.MAX_VALUE;
        while (have < whole) {
            int read = in.read(buffer, have, buffer.length - have);
            if (read <= 0) {
                throw new IOException("The service closed the connection.");
            }
            have += read;
            String text = new String(buffer, 0, have, StandardCharsets.ISO_8859_1);
            int body = text.indexOf("\r\n\r\n");
            if (body >= 0) {
                int length = text.indexOf("Content-Length: ");
                if (!text.startsWith("HTTP/1.1 200") || length < 0) {
                    throw new IOException("The service answered: " + text);
                }
                whole = body
                        + 4
                        + Integer.parseInt(text, length + "Content-Length: ".length(), text.indexOf('\r', length), 10);
            }
        }
    }
}
