package dev.ercs.internal.tables.workbook;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.check.RuleSource;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Programs;
import dev.ercs.testing.Run;
import dev.ercs.testing.Shipped;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A workbook keeps its digest through another program, and under any locale. */
class OtherProgramsIT {
    private static final String GERMAN = """
            <?xml version="1.0"?>
            <oor:items xmlns:oor="http://openoffice.org/2001/registry">
              <item oor:path="/org.openoffice.Setup/L10N"><prop oor:name="ooSetupSystemLocale"><value>de-DE</value></prop></item>
            </oor:items>
            """;

    private static String usualCheck;

    @BeforeAll
    static void checkInTheUsualLocale() {
        usualCheck = Run.of("rules", "check").out();
    }

    @Test
    void libreOfficeWithADecimalCommaKeepsTheDigest(@TempDir Path temp) throws IOException {
        Path office = Programs.require("soffice", "libreoffice");
        Path original = new Amendment().value("S", 9, "=1/2000").writeTo(temp.resolve("original"));
        Path saved = new Amendment().writeTo(temp.resolve("saved"));
        Files.writeString(
                Files.createDirectories(temp.resolve("profile/user")).resolve("registrymodifications.xcu"), GERMAN);
        for (String format :
                List.of("csv:Text - txt - csv (StarCalc):59,34,76,1,,0,false,true,false,false,false,-1", "xlsx")) {
            Run.of(new ProcessBuilder(
                    office.toString(),
                    "-env:UserInstallation=" + temp.resolve("profile").toUri(),
                    "--headless",
                    "--convert-to",
                    format,
                    "--outdir",
                    (format.equals("xlsx") ? saved.resolve("decision-tables") : temp).toString(),
                    original.resolve(Amendment.ERCS).toString(),
                    original.resolve(Amendment.ERC).toString()));
        }
        RuleFiles files = RuleFiles.read(saved);

        assertThat(temp.resolve("ercs.drl-Matrix.csv"))
                .as("the locale took effect")
                .content()
                .contains("0,0005");
        assertThat(files.bytes(Amendment.ERCS)).isNotEqualTo(Shipped.files().bytes(Amendment.ERCS));
        RuleSource source = SourceReader.read(files);
        assertThat(source.warnings()).isEmpty();
        assertThat(source.digest()).isEqualTo(Shipped.rules().id().digest());
    }

    @ParameterizedTest
    @CsvSource({"de, DE", "tr, TR", "ar, EG"})
    void theLocaleOfTheJvmChangesNothing(String language, String country, @TempDir Path cache) {
        ProcessBuilder check = Run.jar(
                List.of("-Duser.language=" + language, "-Duser.country=" + country, "-Dfile.encoding=ISO-8859-1"),
                "rules",
                "check");
        check.environment().put("ERCS_CACHE", cache.toString());

        assertThat(Run.of(check).out()).isEqualTo(usualCheck).contains("Passed");
    }
}
