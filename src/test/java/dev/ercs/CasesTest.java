package dev.ercs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Json;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import tools.jackson.databind.JsonNode;

/** The published cases, read and written by a plain Jackson mapper as a host's would be. */
class CasesTest {
    @TestFactory
    Stream<DynamicTest> ercs() throws IOException {
        return cases("ercs.jsonl", ErcsOccurrence.class);
    }

    @TestFactory
    Stream<DynamicTest> erc() throws IOException {
        return cases("erc.jsonl", ErcOccurrence.class);
    }

    private static Stream<DynamicTest> cases(String file, Class<? extends Occurrence<?>> type) throws IOException {
        List<String> lines = Files.readAllLines(Path.of("src/test/resources/cases", file));
        return IntStream.range(0, lines.size())
                .mapToObj(i -> DynamicTest.dynamicTest("line " + (i + 1), () -> {
                    JsonNode line = Json.parse(lines.get(i));
                    Occurrence<?> occurrence = Json.MAPPER.treeToValue(line.get("occurrence"), type);
                    JsonNode result = Json.parse(
                            Json.MAPPER.writeValueAsString(Shipped.rules().classify(occurrence)));
                    line.get("expect")
                            .properties()
                            .forEach(field -> compare(field.getKey(), field.getValue(), result.get(field.getKey())));
                }));
    }

    private static void compare(String field, JsonNode expected, JsonNode actual) {
        if (field.equals("problems")) {
            assertThat(actual.valueStream().map(problem -> problem.get("code")).distinct())
                    .containsExactlyInAnyOrderElementsOf(expected);
        } else if (expected.isNumber()) {
            assertThat(actual.decimalValue()).as(field).isEqualByComparingTo(expected.decimalValue());
        } else {
            assertThat(actual).as(field).isEqualTo(expected);
        }
    }
}
