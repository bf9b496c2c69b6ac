package dev.ercs.internal.rulesets.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.RuleSetId;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.workbook.Book;
import dev.ercs.internal.tables.workbook.Table;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Programs;
import dev.ercs.testing.Run;
import dev.ercs.testing.Shipped;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.drools.decisiontable.SpreadsheetCompiler;
import org.drools.model.codegen.ExecutableModelProject;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.kie.api.KieServices;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.builder.ReleaseId;

/** Merged workbooks in other programs: LibreOffice, stock Drools and git. */
class MergedWorkbooksIT {
    private static Original merged;

    @TempDir
    Path temp;

    /** An amended first release takes in the shipped rule set, with rows, a column and random edits on top. */
    @BeforeAll
    static void merge() {
        Original first = Original.read(RuleFiles.read("shipped:1.0.0"));
        Original ours = Merges.edited(
                first,
                a -> a.colour("X", 5, "YELLOW")
                        .value("X", 1, "=D12/10")
                        .append("Actions", "GREEN", 9, "Our own step")
                        .set("Terms", "H20", "A note"));
        Original shipped = Merges.edited(
                Original.read(Shipped.files()), a -> RuleSetMergeTest.ownColumn(RuleSetMergeTest.otherAreas(a)));
        Original theirs = new RandomEditor(shipped, "ercs", new Random(1), "bb", row -> row > 17).edit();
        merged = Merges.clean(first, ours, theirs);
    }

    @Test
    void libreOfficeKeepsTheDigestTheStampAndTheDropDownsAndDrawsTheGrid() throws IOException {
        RuleSetId id = merged.source().id();
        Path file = Files.write(
                temp.resolve("merged.xlsx"), VersionStamp.put(merged.files().bytes(Amendment.ERCS), "merged", id));

        RuleFiles saved = merged.files().with(Amendment.ERCS, Programs.savedByLibreOffice(file));
        assertThat(Original.read(saved).source().id()).isEqualTo(id);
        assertThat(VersionStamp.read(saved.bytes(Amendment.ERCS), "saved")).isEqualTo(id);
        XSSFWorkbook workbook = Merges.workbook(saved);
        assertThat(workbook.getSheet("Severity").getDataValidations())
                .extracting(list -> list.getValidationConstraint().getFormula1())
                .contains("'Key risk areas'!$A$5:$A$66");
        assertThat(workbook.getSheet("Grid").getRow(5).getCell(2).getStringCellValue())
                .isEqualTo("X9");
    }

    @Test
    void stockDroolsMakesARuleOfEveryRow() {
        KieServices kie = KieServices.get();
        ReleaseId id = kie.newReleaseId("test", "merged", "1");
        KieFileSystem files = kie.newKieFileSystem().generateAndWritePomXML(id);
        Book book = merged.source().books().get("ercs");
        for (Table table : book.tables().values()) {
            if (table.template() != null) {
                String drl = new SpreadsheetCompiler()
                        .compile(new ByteArrayInputStream(merged.files().bytes(Amendment.ERCS)), table.name());
                assertThat(drl.lines().filter(line -> line.startsWith("rule ")))
                        .as(table.name())
                        .hasSameSizeAs(table.rows());
                assertThat(drl.contains("\"Unit 19\"")).isEqualTo(table.name().equals("Barriers"));
                files.write("src/main/resources/dev/ercs/rules/" + table.name().replace(' ', '-') + ".drl", drl);
            }
        }

        assertThat(kie.newKieBuilder(files)
                        .buildAll(ExecutableModelProject.class)
                        .getResults()
                        .getMessages(Message.Level.ERROR))
                .isEmpty();
        kie.getRepository().removeKieModule(id);
    }

    @Test
    void gitMergesTwoBranchesWithTheDocumentedDriver() throws IOException {
        String command = Run.jar(List.of()).command().stream()
                .map(word -> "'" + word + "'")
                .collect(Collectors.joining(" "));
        String driver = Files.readAllLines(Path.of("docs/merging.md")).stream()
                .filter(line -> line.startsWith("git config merge.ercs.driver"))
                .findFirst()
                .orElseThrow()
                .split("'")[1]
                .replace("/path/to/ercs", command);
        git("init", "--initial-branch=ours");
        git("config", "merge.ercs.driver", driver);
        Files.writeString(temp.resolve(".gitattributes"), "*.drl.xlsx merge=ercs\n");
        commit(new Amendment());
        git("checkout", "-b", "theirs");
        commit(new Amendment().value("I", 5, 0.2));
        git("checkout", "ours");
        commit(new Amendment().value("S", 0, 400_000));

        git("merge", "--no-edit", "theirs");

        assertThat(Original.read(RuleFiles.read(temp)).source().digest())
                .isEqualTo(Original.read(new Amendment()
                                .value("I", 5, 0.2)
                                .value("S", 0, 400_000)
                                .files())
                        .source()
                        .digest());
    }

    private void commit(Amendment amendment) throws IOException {
        amendment.writeTo(temp);
        git("add", ".");
        git("commit", "-m", "Amend");
    }

    private void git(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Programs.require("git").toString(), "-c", "user.name=Test", "-c", "user.email=test@example.org"));
        command.addAll(List.of(arguments));
        Run run = Run.of(new ProcessBuilder(command).directory(temp.toFile()));
        assertThat(run.status()).as(run.err()).isZero();
    }
}
