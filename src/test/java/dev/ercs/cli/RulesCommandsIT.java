package dev.ercs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.internal.rulesets.load.SourceReader;
import dev.ercs.internal.tables.bundle.RuleFiles;
import dev.ercs.internal.tables.kept.Seal;
import dev.ercs.testing.Amendment;
import dev.ercs.testing.Golden;
import dev.ercs.testing.Run;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class RulesCommandsIT {
    @TempDir
    Path temp;

    private Path folder(Amendment amendment) throws IOException {
        return amendment.writeTo(Files.createTempDirectory(temp, "rules"));
    }

    private static List<String> cells(JsonNode list) {
        return list.valueStream()
                .map(item ->
                        item.get("sheet").asString() + "!" + item.get("cell").asString())
                .distinct()
                .sorted()
                .toList();
    }

    @Test
    void mergeNamesEachConflictAndWritesNothingUntilASideIsPreferred() throws IOException {
        Path ours = folder(SmallRules.amendment().colour("X", 5, "YELLOW").value("S", 0, 400_000));
        Path theirs = folder(SmallRules.amendment().colour("X", 5, "RED").value("I", 5, 0.2));
        Path output = temp.resolve("merged");

        Run refused = Run.of("rules", "merge", SmallRules.folder(), ours, theirs, "--output", output);
        assertThat(refused.status()).isEqualTo(1);
        assertThat(output).doesNotExist();
        Golden.check("merge/conflict", refused.err());

        Run taken = Run.of("rules", "merge", SmallRules.folder(), ours, theirs, "--output", theirs, "--prefer", "ours");
        assertThat(taken.status()).isEqualTo(2);
        assertThat(taken.err()).contains("holds a rule set already");
        assertThat(Run.of("rules", "merge", SmallRules.folder(), ours, theirs, "--output", ours, "--prefer", "theirs")
                        .status())
                .isZero();
        assertThat(SourceReader.read(RuleFiles.read(ours)).digest())
                .isEqualTo(SourceReader.read(new Amendment(RuleFiles.read(theirs))
                                .value("S", 0, 400_000)
                                .files())
                        .digest());
    }

    @Test
    void mergeSaysWhenSoundChangesDoNotFitTogether() throws IOException {
        Path ours = folder(SmallRules.amendment().append("Terms", "COLOUR", "RED", "en", "Stop", "SYNONYM"));
        Path theirs = folder(SmallRules.amendment().append("Terms", "COLOUR", "YELLOW", "en", "Stop", "SYNONYM"));
        Path file = ours.resolve(Amendment.ERCS);

        Run run = Run.of(
                "rules",
                "merge",
                SmallRules.folder().resolve(Amendment.ERCS),
                file,
                theirs.resolve(Amendment.ERCS),
                "--output",
                file);

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("AMBIGUOUS_TERM", "do not fit together");
    }

    @Test
    void montenegroDiffersInJustTwoCells() throws IOException {
        Path montenegro = folder(Amendment.montenegro());

        Run check = Run.of("rules", "check", montenegro, "--format", "json");
        assertThat(check.status()).isZero();
        assertThat(cells(check.json().get("problems"))).containsExactly("Matrix!D22", "Matrix!D47");

        JsonNode diff =
                Run.of("rules", "diff", ".", montenegro, "--format", "json").json();
        assertThat(diff.get("cells")
                        .valueStream()
                        .map(cell -> cell.get("cell").asString() + " "
                                + cell.get("from").asString() + " "
                                + cell.get("to").asString()))
                .containsExactly("D22 500000 5000000", "D47 0.1 0.01");
        assertThat(diff.get("logic")).isEmpty();
        assertThat(diff.at("/outcomes/scoreChanged").asInt()).isZero();
        assertThat(diff.at("/outcomes/groups")
                        .valueStream()
                        .map(group -> group.at("/to/score").asString()))
                .containsExactlyInAnyOrder("S0", "I5");
        Golden.check(
                "diff/montenegro",
                Run.of("rules", "diff", ".", montenegro).out().replaceAll("sha256:\\w+", "sha256:..."));
    }

    @Test
    void theUsersOwnRecordsAreTriedUnderBoth() throws IOException {
        Path records = Files.writeString(temp.resolve("own.csv"), "id,assignedScore\na,S0\nb,X4\nc,I5\nd,Z1\n");

        JsonNode tried = Run.of(
                        "rules",
                        "diff",
                        SmallRules.folder(),
                        folder(SmallRules.amendment().asMontenegro()),
                        "--occurrences",
                        records,
                        "--format",
                        "json")
                .json()
                .get("occurrences");

        assertThat(tried.get("records")
                        .valueStream()
                        .map(row -> row.get("row") + row.get("id").asString()))
                .containsExactly("2a", "4c");
        assertThat(tried.at("/from/numericalValue").decimalValue()).isEqualByComparingTo("500100.1");
        assertThat(tried.at("/to/numericalValue").decimalValue()).isEqualByComparingTo("5000100.01");
        assertThat(tried.at("/to/counts/INVALID").asInt()).isOne();
    }

    @Test
    void logicIsFlaggedApartAndMarkupStaysText() throws IOException {
        Path changed = folder(SmallRules.amendment()
                .set("Matrix", "D6", "<b>{subject}</b> is worth {Numerical value}.")
                .replace("erc.drl", "give the outcome.", "answer question 1.")
                .set("Colours", "C5", "<script>alert(1)</script>")
                .append("Key risk areas", "DRONE", "Drone")
                .clear("Examples", 7));

        Golden.check(
                "diff/logic-and-rows",
                Run.of("rules", "diff", SmallRules.folder(), changed).out().replaceAll("sha256:\\w+", "sha256:..."));
        Path page = temp.resolve("change.html");
        assertThat(Run.of("rules", "diff", SmallRules.folder(), changed, "--output", page)
                        .status())
                .isZero();
        assertThat(page)
                .content()
                .contains("&lt;script&gt;alert(1)", "Sign-off", "ERCS before", "ERCS after")
                .doesNotContain("<script", "://");
    }

    @Test
    void everyCommandRefusesAFaultyWorkbookAtItsCell() throws IOException {
        Path faulty = folder(SmallRules.amendment().value("X", 3, "1,000"));
        Path bundle = temp.resolve("out.zip");
        Map<List<Object>, Integer> statuses = Map.of(
                List.of("rules", "check", faulty),
                1,
                List.of("rules", "pack", faulty, "--output", bundle),
                1,
                List.of("classify", "examples/occurrences.csv", "--rules", faulty),
                2,
                List.of("report", "examples/occurrences.csv", "--rules", faulty),
                2,
                List.of("rules", "show", faulty),
                2,
                List.of("rules", "show", faulty.resolve(Amendment.ERCS)),
                2,
                List.of("rules", "show", "--lenient", faulty.resolve(Amendment.ERCS)),
                0,
                List.of("rules", "diff", ".", faulty),
                2);

        statuses.forEach((command, status) -> {
            Run run = Run.of(command.toArray());
            assertThat(run.status()).as("%s", command).isEqualTo(status);
            assertThat(run.out() + run.err())
                    .contains("sheet \"Matrix\", cell D15: \"1,000\"")
                    .doesNotContain("\tat ");
        });
        assertThat(bundle).doesNotExist();
    }

    @Test
    void packIsReproducibleAndLosesNothing() throws IOException {
        Path exported = temp.resolve("exported");
        assertThat(Run.of("rules", "export", exported).status()).isZero();
        Run.of("rules", "pack", exported, "--output", temp.resolve("a.zip"));
        Run.of("rules", "pack", ".", "--output", temp.resolve("b.zip"));

        assertThat(temp.resolve("a.zip")).hasSameBinaryContentAs(temp.resolve("b.zip"));
        RuleFiles packed = RuleFiles.read(temp.resolve("a.zip"));
        assertThat(Seal.open(packed).id()).isEqualTo(Shipped.rules().id());
        assertThat(Seal.remove(packed).fingerprint()).isEqualTo(Shipped.files().fingerprint());
    }

    @Test
    void exportNeverOverwritesAnEdit() throws IOException {
        Path edited = folder(Amendment.montenegro());
        String before = RuleFiles.read(edited).fingerprint();

        assertThat(Run.of("rules", "export", edited).status()).isEqualTo(2);
        assertThat(RuleFiles.read(edited).fingerprint()).isEqualTo(before);
    }

    @Test
    void showChangesOnlyWithTheContent() throws IOException {
        String shipped = Run.of("rules", "show", Amendment.ERCS).out();
        Path sorted = folder(new Amendment()
                .format("Matrix", "D12", "#,##0")
                .edit(book -> book.getSheet("Matrix").shiftRows(11, 30, 52)));
        List<String> montenegro = new ArrayList<>(
                Run.of("rules", "show", folder(Amendment.montenegro()).resolve(Amendment.ERCS))
                        .out()
                        .lines()
                        .toList());
        montenegro.removeAll(shipped.lines().toList());

        assertThat(Run.of("rules", "show", sorted.resolve(Amendment.ERCS)).out())
                .isEqualTo(shipped);
        assertThat(montenegro).containsExactly("| I | 5 | GREEN | 0.01 |", "| S | 0 | RED | 5000000 |");
    }

    @Test
    void aWrongCallEndsWithStatus2() {
        assertThat(Run.of("rules", "check", temp.resolve("nowhere")).status()).isEqualTo(2);
        assertThat(Run.of("rules", "check", "--format", "pdf").status()).isEqualTo(2);
        assertThat(Run.of("rules").status()).isEqualTo(2);
        assertThat(Run.of("--version").out()).matches("ercs \\d+\\.\\d+\\.\\d+\\R");
    }
}
