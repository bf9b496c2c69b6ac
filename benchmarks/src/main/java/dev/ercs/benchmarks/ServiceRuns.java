package dev.ercs.benchmarks;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** Times a service's first upload as far as the review. */
final class ServiceRuns implements AutoCloseable {

    private static final int UPLOADS = 4;
    private static final Duration PAUSE = Duration.ofSeconds(20);

    private final Process process;
    private final Path log;
    private final int port;

    private ServiceRuns(Build build, Path data) throws IOException, InterruptedException {
        log = Files.createTempFile(Build.WORK, "service", ".log");
        process = new ProcessBuilder(build.command("serve", "--port", 0, "--data", data))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            port = port(log);
        } catch (IOException | InterruptedException | RuntimeException e) {
            close();
            throw e;
        }
    }

    static void run(Scoreboard board) throws Exception {
        Path stores = Files.createTempDirectory(Build.WORK, "stores");
        Map<Build, String> passwords = new EnumMap<>(Build.class);
        for (Build build : Build.values()) {
            try (ServiceRuns first = new ServiceRuns(build, stores.resolve(build.name()))) {
                passwords.put(
                        build,
                        Pattern.compile("maintainer: (\\w+)")
                                .matcher(Files.readString(first.log))
                                .results()
                                .findFirst()
                                .orElseThrow()
                                .group(1));
            }
        }
        String name = "An upload to its review";
        board.atMost(
                name + ", against the release",
                Build.compare(name, UPLOADS, board, build -> {
                    // A value that no compile cache has seen.
                    String version = "b" + System.currentTimeMillis();
                    byte[] bundle = amended(build, version, 500_000 + System.currentTimeMillis() % 400_000);
                    try (ServiceRuns service = new ServiceRuns(build, stores.resolve(build.name()))) {
                        Thread.sleep(PAUSE.toMillis());
                        long start = System.nanoTime();
                        service.call(
                                passwords.get(build),
                                "",
                                HttpRequest.newBuilder()
                                        .header("Content-Type", "application/zip")
                                        .POST(HttpRequest.BodyPublishers.ofByteArray(bundle)));
                        service.call(passwords.get(build), "/eu/" + version + "/diff", HttpRequest.newBuilder());
                        return (System.nanoTime() - start) / 1e9;
                    }
                }),
                1.2);
    }

    private static int port(Path log) throws IOException, InterruptedException {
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

    private void call(String password, String path, HttpRequest.Builder request)
            throws IOException, InterruptedException {
        HttpResponse<String> reply = HttpClient.newHttpClient()
                .send(
                        request.uri(URI.create("http://127.0.0.1:" + port + "/api/v1/rule-sets" + path))
                                .header(
                                        "Authorization",
                                        "Basic "
                                                + Base64.getEncoder()
                                                        .encodeToString(("maintainer:" + password)
                                                                .getBytes(StandardCharsets.UTF_8)))
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
        if (reply.statusCode() >= 300) {
            throw new IllegalStateException(reply.body());
        }
    }

    /** Returns the build's own rule set with another value for S0. */
    private static byte[] amended(Build build, String version, long value) throws IOException {
        ByteArrayOutputStream bundle = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bundle)) {
            for (String folder : List.of("rules", "decision-tables")) {
                for (File file : build.home().resolve(folder).toFile().listFiles()) {
                    zip.putNextEntry(new ZipEntry(folder + "/" + file.getName()));
                    byte[] content = Files.readAllBytes(file.toPath());
                    if (file.getName().equals("rule-set.json")) {
                        content = Files.readString(file.toPath())
                                .replaceFirst("(\"version\": \")[^\"]*", "$1" + version)
                                .getBytes(StandardCharsets.UTF_8);
                    } else if (file.getName().equals("ercs.drl.xlsx")) {
                        try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(content))) {
                            workbook.getSheet("Matrix").getRow(21).getCell(3).setCellValue(value);
                            ByteArrayOutputStream saved = new ByteArrayOutputStream();
                            workbook.write(saved);
                            content = saved.toByteArray();
                        }
                    }
                    zip.write(content);
                }
            }
        }
        return bundle.toByteArray();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
