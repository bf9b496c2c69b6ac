package dev.ercs.occurrence;

import static dev.ercs.occurrence.Scored.ERCS;
import static dev.ercs.occurrence.Scored.HEADER;
import static dev.ercs.occurrence.Scored.STATES;
import static dev.ercs.occurrence.Scored.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.ErcsResult;
import dev.ercs.internal.files.FileLimits;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DelimitedTextTest {
    private static final Path SAMPLES = Path.of("src/test/resources/cases/files");
    private static final String GOOD = row("a", "2025-01-31", "100+");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "clean.csv",
                "czech-windows-1250.csv",
                "english-labels-bom.csv",
                "italian-windows-1252.csv",
                "montenegrin-utf16.txt",
                "typed-with-title.csv"
            })
    void everySampleGivesTheExpectedResults(String name) throws IOException {
        Scored scored = Scored.of(Files.readAllBytes(SAMPLES.resolve(name)), ERCS);
        List<String> lines = new ArrayList<>(List.of("id,date,score,colour,numericalValue"));
        for (ErcsResult result : scored.results()) {
            assertThat(result.problems()).isEmpty();
            lines.add(String.join(
                    ",",
                    result.id(),
                    scored.dates().get(lines.size() - 1),
                    result.score(),
                    result.colour(),
                    result.numericalValue().toString()));
        }
        assertThat(lines).isEqualTo(Files.readAllLines(SAMPLES.resolve("expected.csv")));
    }

    @ParameterizedTest
    @ValueSource(strings = {";", "\t", "|", ", "})
    void findsTheSeparatorBelowATitleWithCommas(String separator) {
        Scored scored = Scored.of("Title, with, commas\r\n\r\n" + (HEADER + GOOD).replace(",", separator));
        assertThat(scored.scores()).containsExactly("X4");
        assertThat(scored.rows().get(0).number()).isEqualTo(4);
    }

    @Test
    void obeysADeclaredSeparator() {
        assertThat(Scored.of("sep=~\n" + (HEADER + GOOD).replace(',', '~')).scores())
                .containsExactly("X4");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-16LE,Přelet",
        "UTF-16BE,Přelet",
        "UTF-16,Přelet",
        "windows-1250,Přelet u letiště",
        "windows-1252,Velocità più alta"
    })
    void decidesTheEncodingForTheWholeFile(String encoding, String last) {
        String text = HEADER + GOOD.repeat(2000) + row(last, "", "100+");
        assertThat(Scored.of(text.getBytes(Charset.forName(encoding)), ERCS)
                        .results()
                        .get(2000)
                        .id())
                .isEqualTo(last);
    }

    @Test
    void takesTheEncodingThatItIsTold() {
        byte[] bytes = (HEADER + row("Полёт", "", "1")).getBytes(Charset.forName("windows-1251"));
        assertThat(Scored.of(bytes, ERCS.withEncoding("windows-1251"))
                        .results()
                        .get(0)
                        .id())
                .isEqualTo("Полёт");
        assertThatThrownBy(() -> Scored.of(bytes, ERCS.withEncoding("utf-8")))
                .hasMessageContainingAll("Line 2", "--encoding");
    }

    @Test
    void aBadRowDoesNotStopTheOthers() {
        Scored scored = Scored.of(HEADER + GOOD.strip() + ",extra\n" + row("b", "soon", "many") + GOOD);
        assertThat(scored.scores()).containsExactly("INVALID", "INVALID", "X4");
        assertThat(scored.problems(0)).contains("9 cells");
        assertThat(scored.problems(1)).contains("\"soon\"", "\"many\"");
    }

    @Test
    void warnsOfARowWhoseCellsMayHaveMoved() {
        Scored scored = Scored.of(HEADER.strip() + ",note\n" + GOOD + GOOD.strip() + ",,\n" + GOOD.strip() + ",\n");
        assertThat(scored.problems(0)).contains("UNEVEN_ROW");
        assertThat(scored.problems(1)).contains("UNEVEN_ROW");
        assertThat(scored.problems(2)).isEqualTo("[]");
    }

    @Test
    void leavesOutTotalsAndRepeatedHeadings() {
        Scored scored = Scored.of(HEADER + GOOD + HEADER + GOOD + "Total,,,,,,,\n");
        assertThat(scored.scores()).containsExactly("X4", "X4");
        assertThat(scored.notices()).singleElement().asString().contains("Row 5", "Total");
    }

    @Test
    void anOpenQuoteNeverSwallowsRows() {
        for (String rest : List.of(GOOD, GOOD + row("\"c\"", "", "1"))) {
            assertThatThrownBy(() -> Scored.of(HEADER + GOOD + "\"" + GOOD + rest))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("Row 3", "quotation mark");
        }
        assertThat(Scored.of(HEADER + GOOD + row("\"Big\" bird", "", "100+")).scores())
                .containsExactly("X4", "X4");
    }

    @Test
    void refusesWhatIsTooLargeOrNotATable() {
        for (int length : List.of(FileLimits.ROW_CHARACTERS, 3 * FileLimits.ROW_CHARACTERS)) {
            assertThatThrownBy(() -> Scored.of(HEADER + row("x".repeat(length), "", "1")))
                    .hasMessageContaining("Row 2 holds more");
        }
        assertThatThrownBy(() -> Scored.of(HEADER + "x,".repeat(3000))).hasMessageContaining("columns");
        assertThatThrownBy(() -> Scored.of("\n")).hasMessageContaining("empty");
        assertThatThrownBy(() -> Scored.of("<?xml version='1.0'?>")).hasMessageContaining("XML");
        assertThatThrownBy(() -> Scored.of(new byte[100], ERCS)).hasMessageContaining("not a text file");
    }

    @Test
    void readsAStreamTooLargeForMemory() {
        Scored scored = Scored.of(HEADER
                + row("x".repeat(FileLimits.BYTES_IN_MEMORY / 8), "", "100+").repeat(9)
                + row("z", "", "1"));
        assertThat(scored.scores()).hasSize(10).endsWith("X4", "I4");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2025-03-14",
                "2025/3/14",
                "14.03.2025.",
                "14. 3. 2025",
                "14/03/25",
                "3/14/2025 2:05 PM",
                "14-Mar-25",
                "\"Friday, March 14th, 2025\"",
                "14 marzo 2025",
                "14. března 2025",
                "20250314",
                "45730",
                "45730.75",
                "2025-03-14T23:59:00+01:00"
            })
    void readsTheUsualSpellingsOfADate(String date) {
        assertThat(Scored.of(HEADER + row("a", date, "1")).dates()).containsExactly("2025-03-14");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"2025", "2025-03", "2025-02-30", "March 2025", "14/03/202", "1/2/3", "2025-03-14-15", "12:30:15"
            })
    void refusesWhatIsNotADay(String date) {
        assertThat(Scored.of(HEADER + row("a", date, "1")).problems(0)).contains("INVALID_DATE");
    }

    @Test
    void decidesDateOrderForTheColumn() {
        String open = HEADER + row("a", "03/04/2025", "ONE").repeat(500);
        assertThat(Scored.of(open).dates()).containsOnly("2025-04-03");
        assertThat(Scored.of(open).notices()).singleElement().asString().contains("day first", "--date-order");
        assertThat(Scored.of(open, ERCS.withDateOrder(DateOrder.MDY)).dates()).containsOnly("2025-03-04");
        String proven = open + row("b", "12/31/2025", "1");
        assertThat(Scored.of(proven).dates()).startsWith("2025-03-04");
        Scored mixed = Scored.of(proven + row("c", "31/12/2025", "1"));
        assertThat(mixed.scores()).containsOnly("INVALID");
        assertThat(mixed.problems(0)).contains("row 502", "row 503");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Feb-19", "19-Feb", "2019-02-01", "02/19/2025", "43497"})
    void neverScoresARangeThatBecameADate(String cell) {
        Scored scored = Scored.of(HEADER + row("a", "", cell));
        assertThat(scored.scores()).containsExactly("INVALID");
        assertThat(scored.problems(0)).contains("is a date");
    }

    @Test
    void zeroAndOneAreNotCategoriesAmongOtherIds() {
        Scored ids = Scored.of(HEADER + row("a", "", "1") + row("b", "", "0") + row("c", "", "4"));
        assertThat(ids.scores()).containsOnly("INVALID");
        assertThat(ids.problems(0)).contains("ECCAIRS", "row 4");
        assertThat(Scored.of(HEADER + row("a", "", "1") + row("b", "", "100+") + row("c", "", "4"))
                        .scores())
                .containsExactly("I4", "X4", "INVALID");
    }

    @Test
    void aFailedLookupIsNotTakenForNotApplicable() {
        assertThat(Scored.of(HEADER + GOOD.replaceFirst("REMAINING_KNOWN", "#N/A"))
                        .problems(0))
                .contains("ERROR", "spreadsheet's error");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "180|Sì|X4",
                "180.0|TRUE|X4",
                "1.8E+02|1|X4",
                "1 200|n/a|X4",
                "180|no|I4",
                "1.000|yes|INVALID",
                "19.5|yes|INVALID",
                "-4|yes|INVALID",
                "180|maybe|INVALID"
            })
    void readsNumbersAndYesOrNo(String capacity, String certified, String score) {
        String header = "keyRiskArea,passengerCapacity,certified," + Scored.BARRIERS + "\n";
        assertThat(Scored.of(header + "SECURITY," + capacity + "," + certified + "," + STATES)
                        .scores())
                .containsExactly(score);
    }
}
