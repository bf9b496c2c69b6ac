package dev.ercs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.files.OccurrenceFile;
import dev.ercs.internal.files.ReadSettings;
import dev.ercs.internal.files.xlsx.XlsxTemplate;
import dev.ercs.internal.scheme.SchemeDescription;
import dev.ercs.occurrence.Batch;
import dev.ercs.occurrence.OutputFormat;
import dev.ercs.occurrence.ReadOptions;
import dev.ercs.occurrence.WriteOptions;
import dev.ercs.testing.DropDownPicks;
import dev.ercs.testing.Run;
import dev.ercs.testing.Shipped;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassifyCommandTest {
    private static final String EXAMPLES = "examples/occurrences.csv";
    private static final byte[] MIXED =
            "id,keyRiskArea,assignedScore\na,SECURITY,X4\nb,SECURTY,\n".getBytes(StandardCharsets.UTF_8);

    @TempDir
    Path folder;

    @Test
    void theExamplesScoreCleanly() {
        Run run = Run.of("classify", EXAMPLES);
        assertThat(run.status()).isZero();
        assertThat(run.out()).contains("EX-2021-001", "Yellow", "Rule set eu");
        assertThat(run.err())
                .isEqualToIgnoringNewLines(
                        "200 occurrences: 191 scored, 5 with no safety implication, 4 pending, 0 invalid.");
        assertThat(Run.of("report", "examples/erc-occurrences.csv", "--scheme", "erc", "--format", "json")
                        .json()
                        .at("/total/count")
                        .asInt())
                .isEqualTo(59);
    }

    @Test
    void aTemplateFilledInFromItsDropDownsIsScored() throws IOException {
        Path file = folder.resolve("blank.xlsx");
        assertThat(Run.of("template", "--output", file.toString()).status()).isZero();
        assertThat(Run.of("classify", file.toString()).err()).startsWith("0 occurrences");
        byte[] filled = DropDownPicks.pick(
                DropDownPicks.pick(Files.readAllBytes(file), 1, DropDownPicks.M4),
                1,
                Map.of("Key risk area", "Aircraft upset"));
        assertThat(Run.withInput(filled, "classify", "-", "--format", "json")
                        .json()
                        .at("/0/score")
                        .asString())
                .isEqualTo("M4");
    }

    @Test
    void everyHeadingAndListEntryOfEveryTemplateIsUnderstood() throws IOException {
        for (SchemeDescription scheme : SchemeDescription.all(Shipped.rules())) {
            for (String language : scheme.terms().languages()) {
                ByteArrayOutputStream blank = new ByteArrayOutputStream();
                XlsxTemplate.write(blank, scheme, language);
                ReadSettings settings = ReadSettings.of(scheme.id()).withNotices(notice -> Assertions.fail(notice));
                try (OccurrenceFile file =
                        OccurrenceFile.open(new ByteArrayInputStream(blank.toByteArray()), Shipped.rules(), settings)) {
                    assertThat(file.fields().all().stream().map(file::columnOf).filter(column -> column >= 0))
                            .hasSameSizeAs(file.columns());
                }
                scheme.fields()
                        .forEach(field -> assertThat(scheme.choices(field, language))
                                .allMatch(choice -> choice.code().equals(scheme.code(field, choice.label()))));
            }
        }
    }

    @Test
    void aSchemeOfQuestionsGetsFilesInAndOut() throws IOException {
        byte[] file =
                "id,triggerFrequency,avoidanceFailure,recoveryFailure,Folge\ns,ONE_IN_1000,ONE_IN_100,ONE_IN_100,schwer"
                        .getBytes(StandardCharsets.UTF_8);
        Run run = Run.withInput(
                file,
                "classify",
                "-",
                "--scheme",
                "sira",
                "--format",
                "csv",
                "--column",
                "Folge=outcome",
                "--word",
                "schwer=MAJOR");
        assertThat(run.out())
                .contains("Folge,status,rating,colour,index,problems")
                .containsPattern("schwer,SCORED,SECURE,\\w+,1,");
        ReadOptions options =
                ReadOptions.forScheme("sira").withColumn("Folge=outcome").withWord("schwer=MAJOR");
        for (OutputFormat format : OutputFormat.values()) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            try (Batch batch = Batch.open(new ByteArrayInputStream(file), Shipped.rules(), options)) {
                assertThat(batch.write(out, WriteOptions.of(format).withLanguage("en"))
                                .scored())
                        .isOne();
            }
            if (format == OutputFormat.XLSX || format == OutputFormat.CSV) {
                List<String> ratings = new ArrayList<>();
                try (Batch again = Batch.open(new ByteArrayInputStream(out.toByteArray()), Shipped.rules(), options)) {
                    again.rate((occurrence, result) -> ratings.add(result.rating()));
                }
                assertThat(ratings).containsExactly("SECURE");
            }
        }
        assertThat(Run.withInput(file, "classify", "-", "--scheme", "sora").err())
                .contains("no scheme \"sora\"", "sira");
    }

    @Test
    void anInvalidRowGivesStatusOneAndAllResults() {
        Run run = Run.withInput(MIXED, "classify", "-", "--format", "json", "--lang", "it");
        assertThat(run.status()).isOne();
        assertThat(run.json().at("/0/colour").asString()).isEqualTo("YELLOW");
        assertThat(run.json().at("/0/labels/colour").asString()).isEqualTo("Giallo");
        assertThat(run.json().at("/1/row").asInt()).isEqualTo(3);
        assertThat(run.err()).contains("Row 3 (\"b\")", "Did you mean SECURITY?");
        assertThat(Run.withInput(MIXED, "report", "-").status()).isOne();
    }

    @ParameterizedTest
    @ValueSource(strings = {"txt", "json", "jsonl", "csv", "xlsx"})
    void explainsInTheFormatOfTheOutputsEnding(String ending) throws IOException {
        Path output = folder.resolve("out." + ending);
        assertThat(Run.withInput(MIXED, "classify", "-", "--explain", "--output", output)
                        .out())
                .isEmpty();
        if (ending.equals("xlsx")) {
            try (XSSFWorkbook workbook = new XSSFWorkbook(new ByteArrayInputStream(Files.readAllBytes(output)))) {
                Row row = workbook.getSheetAt(0).getRow(1);
                assertThat(row.getCell(row.getLastCellNum() - 1).getStringCellValue())
                        .contains("ercs.drl.xlsx");
            }
        } else {
            assertThat(Files.readString(output))
                    .contains("ercs.drl.xlsx")
                    .startsWith(Map.of("txt", " Row", "json", "[", "jsonl", "{", "csv", "\ufeffid,")
                            .get(ending));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--encoding,klingon,not an encoding",
        "--lang,xx,no labels",
        "--date-order,x,dmy",
        "--column,x,HEADING=FIELD",
        "--scheme,erc,--scheme ercs"
    })
    void aMistakeGivesStatusTwoAndLeavesTheOutputAlone(String option, String value, String cure) throws IOException {
        Path output = Files.writeString(folder.resolve("out.json"), "before");
        for (String command : List.of("classify", "report")) {
            Run run = Run.of(command, EXAMPLES, option, value, "--output", output);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains(cure).doesNotContain("Exception");
            assertThat(output).hasContent("before");
        }
    }

    @Test
    void theInputIsNeverReplaced() throws IOException {
        Path file = Files.write(folder.resolve("in.csv"), MIXED);
        assertThat(Run.of("classify", file, "--output", file).err()).contains("names the input file");
        assertThat(file).hasBinaryContent(MIXED);
        assertThat(Run.of("classify", folder.resolve("none.csv")).err()).contains("no such file");
    }

    @Test
    void theBarShowsOnlyOnceARunIsLong() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        long[] now = {0};
        ProgressBar bar = new ProgressBar(new PrintStream(err, true, StandardCharsets.UTF_8), true, () -> now[0]);
        bar.update(1, 4);
        assertThat(err.size()).isZero();
        now[0] = 2_000_000_000L;
        bar.update(2, 4);
        bar.update(4, 4);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("50% 2 of 4").endsWith(" \r");
    }
}
