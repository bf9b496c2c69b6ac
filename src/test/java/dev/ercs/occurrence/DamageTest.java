package dev.ercs.occurrence;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Shipped;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DamageTest {
    private static final byte[] TABLE =
            (Scored.HEADER + Scored.row("\"a, b\"", "14/03/2025", "100+").repeat(2)).getBytes(StandardCharsets.UTF_8);
    private static final String OBJECT =
            "{\"id\": 1, \"tags\": [1, {\"a\": []}], \"keyRiskArea\": \"SECURITY\", \"barriers\": {\"1\": \"STOPPED\"}}";

    private static List<byte[]> damaged(byte[] whole) {
        Random random = new Random(5);
        byte[] marks = "\"{}[],:\n\0".getBytes(StandardCharsets.UTF_8);
        List<byte[]> copies = new ArrayList<>();
        for (int i = 0; i < 300; i++) {
            byte[] copy = Arrays.copyOf(whole, i % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            copy[random.nextInt(copy.length)] =
                    i % 2 == 0 ? marks[random.nextInt(marks.length)] : (byte) random.nextInt(256);
            copies.add(copy);
        }
        return copies;
    }

    // Null if it is refused. Anything thrown after opening, or of another type, fails the test.
    private static Counts counts(byte[] input) {
        Batch batch;
        try {
            batch = Batch.open(new ByteArrayInputStream(input), Shipped.rules(), Scored.ERCS);
        } catch (InputException e) {
            assertThat(e.getMessage()).doesNotContain("Exception", "Source:");
            return null;
        }
        try (batch) {
            return batch.score((row, result) -> {});
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[@,@]", "@\n@", "{\"data\": [@,@]}"})
    void damagedTextIsRefusedOnOpeningOrScoredToItsEnd(String shape) {
        byte[] whole = shape.isEmpty() ? TABLE : shape.replace("@", OBJECT).getBytes(StandardCharsets.UTF_8);
        assertThat(damaged(whole).stream().map(DamageTest::counts))
                .containsNull()
                .anyMatch(Objects::nonNull);
    }

    @Test
    void aDamagedWorkbookIsRefusedOrGivesTheSame() throws IOException {
        byte[] whole = Scored.write(TABLE, WriteOptions.of(OutputFormat.XLSX));
        assertThat(damaged(whole).stream().map(DamageTest::counts)).containsOnly(null, counts(whole));
    }
}
