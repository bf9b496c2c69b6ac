package dev.ercs.occurrence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.ErcOccurrence;
import dev.ercs.ErcsOccurrence;
import dev.ercs.Occurrence;
import dev.ercs.Problem;
import dev.ercs.Result;
import dev.ercs.Scheme;
import dev.ercs.Status;
import dev.ercs.testing.Json;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

class JsonInputTest {
    private static final String X4 = """
            {"id": 7, "Key risk area": "security", "passengerCapacity": 180.0, "certified": "yes", "barrier4": "stopped",\
             "barriers": {"5": "REMAINING_KNOWN", "Recovery_Action": "REMAINING_KNOWN", "barrier7": "REMAINING_KNOWN"}}""";

    private static Result one(String json) {
        return Shipped.rules()
                .classify(OccurrenceJson.read(json.getBytes(StandardCharsets.UTF_8), Shipped.rules(), Scheme.ERCS));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[@,@]",
                "\ufeff[\n@,\n@\n]\n",
                "@\r\n\r\n@",
                "{\"count\": 2, \"tags\": [1], \"data\": [@,@], \"next\": null}"
            })
    void readsEachUsualShape(String shape) {
        assertThat(Scored.of(shape.replace("@", X4)).scores()).containsExactly("X4", "X4");
    }

    @Test
    void readsObjectsOverSeveralLines() {
        assertThat(Scored.of(X4.replace(",", ",\n").repeat(2)).scores()).containsExactly("X4", "X4");
        assertThat(Scored.of("[]").scores()).isEmpty();
    }

    @Test
    void aMalformedLineIsInvalidWithItsNumber() {
        Scored scored = Scored.of("{\"id\": oops\r\n" + X4 + "\r\n\r\n[1]\r\n" + X4);
        assertThat(scored.scores()).containsExactly("INVALID", "X4", "INVALID", "X4");
        assertThat(scored.rows()).extracting(OccurrenceRow::number).containsExactly(1L, 2L, 4L, 5L);
    }

    @Test
    void aDamagedArrayIsRefusedWithItsPlace() {
        assertThatThrownBy(() -> Scored.of("[" + X4 + ",\n{\"id\" 1}]"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("line 2");
    }

    @Test
    void aMisspeltNameIsSeen() {
        Scored scored = Scored.of(X4.replace("certified", "certifed"));
        assertThat(scored.problems(0)).contains("UNKNOWN_FIELD", "Did you mean certified?");
        assertThat(scored.notices()).singleElement().asString().contains("certifed");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\"keyRiskArea\": \"EXCURSION\"",
                "\"lossOfLife\": [\"ONE\"]",
                "\"barriers\": {\"one\": \"STOPPED\"}",
                "\"barriers\": [\"STOPPED\"]",
                "\"possibleFatalities\": 1.5"
            })
    void noFactIsDropped(String member) {
        assertThat(one("{" + member + "," + X4.substring(1)).status()).isEqualTo(Status.INVALID);
    }

    @Test
    void resultsAreNotTakenForOccurrences() throws IOException {
        byte[] results = Scored.write(X4.getBytes(StandardCharsets.UTF_8), WriteOptions.of(OutputFormat.JSON));
        assertThatThrownBy(() -> Scored.of(results, Scored.ERCS)).hasMessageContaining("This is a result");
    }

    @Test
    void readsExactlyOne() {
        assertThat(one(X4).id()).isEqualTo("7");
        assertThat(one("{\"date\": \"03/04/2025\"," + X4.substring(1)).problems())
                .extracting(Problem::code)
                .containsExactly("DATE_ORDER_ASSUMED");
        for (String wrong : List.of("", "[" + X4 + "]", X4 + X4, "{")) {
            assertThatThrownBy(() -> one(wrong)).isInstanceOf(InputException.class);
        }
    }

    @Test
    void agreesWithPlainBindingOnThePublishedCases() throws IOException {
        for (Scheme scheme : Scheme.values()) {
            Class<? extends Occurrence<?>> type = scheme == Scheme.ERCS ? ErcsOccurrence.class : ErcOccurrence.class;
            for (String line : Files.readAllLines(Path.of("src/test/resources/cases", scheme.id() + ".jsonl"))) {
                JsonNode json = Json.parse(line).get("occurrence");
                assertThat(OccurrenceJson.read(Json.MAPPER.writeValueAsBytes(json), Shipped.rules(), scheme))
                        .isEqualTo(Json.MAPPER.treeToValue(json, type));
            }
        }
    }
}
