package dev.ercs.internal.tables.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.testing.Amendment;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.drools.decisiontable.SpreadsheetCompiler;
import org.drools.model.codegen.ExecutableModelProject;
import org.junit.jupiter.api.Test;
import org.kie.api.KieServices;
import org.kie.api.builder.KieBuilder;
import org.kie.api.builder.KieFileSystem;
import org.kie.api.builder.Message;
import org.kie.api.builder.ReleaseId;

/** The shipped workbooks are true decision tables: Drools compiles them with none of our reader. */
class StockDroolsTest {
    @Test
    void eachTableGivesOneRuleForEachRow() {
        KieServices kie = KieServices.get();
        ReleaseId id = kie.newReleaseId("test", "stock", "1");
        KieFileSystem files = kie.newKieFileSystem().generateAndWritePomXML(id);
        Map<String, Long> rules = new TreeMap<>();
        RuleFiles all = Amendment.icao().files();
        for (String path : List.of(Amendment.ERCS, Amendment.ERC, Amendment.SIRA, Amendment.ICAO)) {
            byte[] workbook = all.bytes(path);
            WorkbookFile.open(workbook, path).forEach(sheet -> {
                if (isDecisionTable((XSSFSheet) sheet)) {
                    String drl =
                            new SpreadsheetCompiler().compile(new ByteArrayInputStream(workbook), sheet.getSheetName());
                    files.write("src/main/resources/dev/ercs/rules/table" + rules.size() + ".drl", drl);
                    rules.put(
                            RuleFiles.shortName(path).replace(".drl.xlsx", " ") + sheet.getSheetName(),
                            drl.lines().filter(line -> line.startsWith("rule ")).count());
                }
            });
        }
        KieBuilder builder = kie.newKieBuilder(files).buildAll(ExecutableModelProject.class);

        assertThat(builder.getResults().getMessages(Message.Level.ERROR)).isEmpty();
        assertThat(rules)
                .isEqualTo(Map.ofEntries(
                        Map.entry("ercs Severity", 41L),
                        Map.entry("ercs Loss of life", 8L),
                        Map.entry("ercs Circumstances", 2L),
                        Map.entry("ercs Barriers", 8L),
                        Map.entry("ercs Effectiveness", 6L),
                        Map.entry("ercs Score bands", 10L),
                        Map.entry("ercs Matrix", 52L),
                        Map.entry("ercs Actions", 10L),
                        Map.entry("erc Matrix", 13L),
                        Map.entry("erc Actions", 3L),
                        Map.entry("sira Bands", 5L),
                        Map.entry("sira Actions", 5L),
                        Map.entry("icao Matrix", 25L),
                        Map.entry("icao Actions", 3L)));
        assertThat(kie.newKieContainer(id)
                        .getKieBase()
                        .getKiePackage("dev.ercs.rules")
                        .getRules())
                .hasSize(191);
        kie.getRepository().removeKieModule(id);
    }

    private static boolean isDecisionTable(XSSFSheet sheet) {
        return sheet.getRow(6) != null
                && String.valueOf(sheet.getRow(6).getCell(0)).startsWith("RuleTable");
    }
}
