package dev.ercs.server;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Amendment;
import dev.ercs.testing.Api;
import dev.ercs.testing.E5xSamples;
import dev.ercs.testing.Run;
import dev.ercs.testing.Service;
import dev.ercs.testing.SmallRules;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** Files over HTTP give what they give by command. */
class FileRoutesIT {
    private static final String BATCH = "/api/v1/ercs/classify/batch";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final Path EXAMPLES = Path.of("examples/occurrences.csv");

    private static Api api;

    @BeforeAll
    static void start() throws IOException {
        api = SharedService.get().service().anonymous();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void everySampleGivesWhatTheCommandGives() throws IOException {
        try (Stream<Path> samples = Files.list(Path.of("src/test/resources/cases/files"))) {
            for (Path sample :
                    samples.filter(file -> !file.endsWith("expected.csv")).toList()) {
                assertThat(api.post(BATCH, FORM, Files.readAllBytes(sample))
                                .expect(200)
                                .json())
                        .as("%s", sample)
                        .hasSize(8)
                        .isEqualTo(
                                Run.of("classify", sample, "--format", "json").json());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "text/csv|text/csv",
                "application/jsonl|application/x-ndjson",
                "*/*, text/csv|text/csv",
                "text/csv;q=0.1, application/json|application/json",
                "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet|application/vnd.openxmlformats"
            })
    void resultsComeInTheTypeAskedFor(String accept, String type) throws IOException {
        Api.Reply reply = api.header("Accept", accept)
                .post(BATCH, "text/csv", Files.readAllBytes(EXAMPLES))
                .expect(200);

        assertThat(reply.header("Content-Type")).startsWith(type);
        if (!type.contains("json")) {
            assertThat(api.post(BATCH, FORM, reply.response().body()).json())
                    .isEqualTo(Run.of("classify", EXAMPLES, "--format", "json").json());
        }
    }

    @Test
    void parametersSettleADoubtfulFileAndNoticesComeInHeaders() {
        byte[] file = bytes("When,Grade\n01/02/2024,M3\n");
        String columns =
                "?column=" + URLEncoder.encode("Grade=assignedScore", StandardCharsets.UTF_8) + "&column=When%3Ddate";

        assertThat(api.post(BATCH, FORM, file).refused(400, "UNREADABLE_INPUT").at("/detail"))
                .contains("the parameter column")
                .doesNotContain("--");
        Api.Reply reply = api.header("Accept-Language", "cs")
                .post(BATCH + columns + "&explain=true", FORM, file)
                .expect(200);
        assertThat(reply.at("/0/score")).isEqualTo("M3");
        assertThat(reply.text()).contains("\"explanation\"", "\u017dlut\u00e1");
        assertThat(reply.header("ERCS-Notice")).contains("dateOrder");
        api.header("Accept", "image/png").post(BATCH, FORM, file).refused(406, "NOT_ACCEPTABLE");
        api.post(BATCH + "?verison=1", FORM, file).refused(400, "BAD_REQUEST");
    }

    @Test
    void reportsAreThoseOfTheCommand() throws IOException {
        byte[] file = Files.readAllBytes(EXAMPLES);
        JsonNode byCommand = Run.of("report", EXAMPLES, "--by", "operator", "--format", "json")
                .json();
        JsonNode byRoute = api.post("/api/v1/ercs/report?by=operator", FORM, file)
                .expect(200)
                .json();

        assertThat(byRoute.get("total")).isEqualTo(byCommand.get("total"));
        assertThat(byRoute.get("groups")).isNotEmpty().isEqualTo(byCommand.get("groups"));
        assertThat(api.post("/api/v1/ercs/report?format=html", FORM, file)
                        .expect(200)
                        .text())
                .contains("<svg");
        api.post("/api/v1/ercs/report?by=nothing", FORM, file).refused(400, "UNREADABLE_INPUT");
    }

    @Test
    void scoresAreWrittenIntoAnE5x() throws IOException {
        byte[] e5x = E5xSamples.archive("a.xml", E5xSamples.occurrence("A"), "a/photo.jpg", new byte[] {-1, 13, 10});
        String type = "multipart/form-data; boundary=cut";
        String part = "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"a\"\r\n\r\n%s\r\n";
        byte[] form = (part.formatted("into", new String(e5x, StandardCharsets.ISO_8859_1))
                        + part.formatted("file", "id,assignedScore\nA,X4\nB,M3") + "--cut--\r\n")
                .getBytes(StandardCharsets.ISO_8859_1);
        String route = "/api/v1/ercs/classify/into";

        Api.Reply copy = api.post(route, type, form).expect(200);

        assertThat(api.post(BATCH, FORM, copy.response().body()).at("/0/score")).isEqualTo("X4");
        assertThat(copy.header("ERCS-Written")).isEqualTo("1");
        assertThat(copy.header("ERCS-Not-Written")).isEqualTo("1");
        assertThat(copy.response().headers().allValues("ERCS-Notice")).anyMatch(notice -> notice.startsWith("\"B\""));
        assertThat(api.post(route + "?format=json", type, form).at("/unwritten/0/reason"))
                .contains("Row 3 matches no occurrence");
        assertThat(E5xSamples.textIn(
                        api.post(route + "?asReporter=true", type, form)
                                .response()
                                .body(),
                        "a.xml"))
                .contains("X4 (Yellow)");
        api.post(route, FORM, e5x).refused(400, "BAD_REQUEST");
    }

    @Test
    void aFormBringsTheExposureForRates() throws IOException {
        Path exposure = Path.of("examples/exposure.csv");
        String type = "multipart/form-data; boundary=cut";
        String part = "--cut\r\nContent-Disposition: form-data; name=\"%s\"; filename=\"a.csv\"\r\n\r\n%s\r\n";
        String form = part.formatted("file", Files.readString(EXAMPLES))
                + part.formatted("exposure", Files.readString(exposure)) + "--cut--\r\n";
        String route = "/api/v1/ercs/report?eachRow&from=2024-01-01&to=2024-12-31";
        Run command = Run.of(
                "report",
                EXAMPLES,
                "--exposure",
                exposure,
                "--each-row",
                "--from=2024-01-01",
                "--to=2024-12-31",
                "--format=json");

        assertThat(api.post(route, type, bytes(form)).expect(200).json().get("rates"))
                .hasSize(12)
                .isEqualTo(command.json().get("rates"));
        assertThat(command.err()).contains("Only the days from 2024-01-01 up to 2024-12-31");
        api.post(route, type, bytes(form.replace("\"exposure\"", "\"traffic\"")))
                .refused(400, "BAD_REQUEST");
        api.post(route, type, bytes(form.substring(0, 500))).refused(400, "BAD_REQUEST");
        api.post(route, "multipart/form-data", bytes(form)).refused(400, "BAD_REQUEST");
        api.post(route.replace("12-31", "12-32"), type, bytes(form)).refused(400, "UNREADABLE_INPUT");
    }

    @Test
    void aRowWhoseVersionLacksTheSchemeIsInvalid(@TempDir Path temp) throws IOException {
        SmallRules.files().without(Amendment.ERC).writeTo(temp.resolve("rules"));
        try (Service service = Service.start("--data", temp.resolve("data"), "--rules", temp.resolve("rules"))) {
            service.deploy(Bundles.plain("eu", "2.0.0", "2025-01-01"));
            // The last row falls to the first version, which cannot score ERC.
            byte[] file =
                    bytes("date,outcome\n" + "2025-06-01,NO_ACCIDENT\n".repeat(2_000) + "2022-06-01,NO_ACCIDENT\n");

            assertThat(service.anonymous()
                            .post("/api/v1/erc/classify/batch?format=csv", FORM, file)
                            .expect(200)
                            .text()
                            .lines())
                    .hasSize(2_002)
                    .last()
                    .asString()
                    .contains("INVALID", "UNKNOWN_SCHEME");
        }
    }

    @Test
    void anySchemeTakesTheChoicesOfThePage() {
        byte[] file = bytes(
                "triggerFrequency,avoidanceFailure,recoveryFailure,Folge\nONE_IN_1000,ONE_IN_100,ONE_IN_100,schwer");
        String choices = "?column=Folge%3Doutcome&word=schwer%3DMAJOR&word=leicht%3DMINOR";

        assertThat(api.post("/api/v1/sira/classify/batch" + choices, FORM, file)
                        .expect(200)
                        .at("/0/rating"))
                .isEqualTo("SECURE");
        assertThat(api.post("/api/v1/sira/report" + choices, FORM, file)
                        .expect(200)
                        .at("/total/count"))
                .isEqualTo("1");
        assertThat(api.post("/api/v1/sira/classify", "application/json", bytes("{\"outcome\": \"MAJOR\"}"))
                        .expect(200)
                        .at("/status"))
                .isEqualTo("PENDING");
        api.post("/api/v1/sora/classify/batch", FORM, file).refused(404, "UNKNOWN_SCHEME");
    }

    @Test
    void aFileThatLostItsLineBreaksIsRefused() throws IOException {
        byte[] flat =
                bytes(Files.readString(Path.of("examples/erc-occurrences.csv")).replaceAll("\\R", ""));

        assertThat(api.post("/api/v1/erc/classify/batch", FORM, flat)
                        .refused(400, "UNREADABLE_INPUT")
                        .at("/detail"))
                .contains("--data-binary");
    }

    @Test
    void oneOccurrenceGetsLabelsOnRequest() {
        Api.Reply italian = api.score("?lang=it").expect(200);

        assertThat(italian.at("/score") + " " + italian.at("/colour") + " " + italian.at("/labels/colour"))
                .isEqualTo("X4 YELLOW Giallo");
        assertThat(api.score("").json().has("labels")).isFalse();
    }

    @Test
    void ercHasTheSameRoutes() {
        byte[] file = bytes("outcome;barrier effectiveness\nmajor;limited\nminor;oops\ncatastrophic;minimal\n");

        assertThat(api.post("/api/v1/erc/classify/batch", FORM, file)
                        .expect(200)
                        .json()
                        .findValuesAsString("status"))
                .containsExactly("SCORED", "INVALID", "SCORED");
        assertThat(api.post("/api/v1/erc/report", FORM, file).expect(200).at("/total/index"))
                .isEqualTo("523");
    }
}
