package dev.ercs.internal.rulesets.merge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ercs.testing.Amendment;
import dev.ercs.testing.Shipped;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What must hold for any merge, on random amendments of each shipped workbook in turn. */
class MergePropertiesIT {
    private static final int SEEDS = Integer.getInteger("seeds", 3);

    private record Scene(Original base, String scheme, Random random) {
        static Scene of(int seed) {
            var books = List.copyOf(Shipped.rules().source().books().values());
            var book = books.get(seed % books.size());
            Original base = Original.read(Merges.only(Amendment.ERCS, "decision-tables/" + book.file()));
            return new Scene(base, book.scheme(), new Random(seed));
        }

        Original edit(String mark, IntPredicate rows) {
            return new RandomEditor(base, scheme, random, mark, rows).edit();
        }
    }

    static IntStream seeds() {
        return IntStream.range(0, SEEDS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void mergingNoChangeChangesNothing(int seed) {
        Scene scene = Scene.of(seed);
        Original ours = scene.edit("aa", row -> true);
        Original savedAgain = Merges.edited(
                scene.base,
                a -> a.in("decision-tables/"
                                + scene.base.source().books().get(scene.scheme).file())
                        .edit(book -> book.getSheet("Terms").setColumnWidth(0, 9_000)));

        for (Original theirs : List.of(scene.base, savedAgain, ours)) {
            Merged merged = RuleSetMerge.merge(scene.base, ours, theirs, conflict -> null);
            assertThat(merged.files().fingerprint()).isEqualTo(ours.files().fingerprint());
        }
        assertThat(Merges.clean(scene.base, savedAgain, ours).source().digest())
                .isEqualTo(ours.source().digest());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void separateChangesGiveTheSameDigestInEitherOrder(int seed) {
        Scene scene = Scene.of(seed);
        Original even = scene.edit("aa", row -> row % 2 == 0);
        Original odd = scene.edit("bb", row -> row % 2 == 1);

        Original merged = Merges.clean(scene.base, even, odd);

        assertThat(merged.source().digest())
                .isEqualTo(Merges.clean(scene.base, odd, even).source().digest());
        assertThat(lost(scene.base, even, merged)).isEmpty();
        assertThat(lost(scene.base, odd, merged)).isEmpty();
        Set<String> made = changes(scene.base, even);
        made.addAll(changes(scene.base, odd));
        assertThat(changes(scene.base, merged)).isEqualTo(made);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noChangeIsLostWithoutAConflict(int seed) {
        Scene scene = Scene.of(seed);
        Original ours = scene.edit("aa", row -> true);
        Original theirs = scene.edit("bb", row -> true);

        for (Side side : Side.values()) {
            Merged merged = RuleSetMerge.merge(scene.base, ours, theirs, conflict -> side);
            Original result = Original.read(merged.files());
            Original loser = side == Side.OURS ? theirs : ours;
            List<String> overruled = merged.conflicts().stream()
                    .map(conflict -> Objects.toString(side == Side.OURS ? conflict.theirs() : conflict.ours(), "")
                            + conflict.base())
                    .toList();

            assertThat(merged.conflicts()).isNotEmpty();
            assertThat(lost(scene.base, side == Side.OURS ? ours : theirs, result))
                    .isEmpty();
            Map<String, String> wanted = Merges.content(loser.source());
            Map<String, String> before = Merges.content(scene.base.source());
            for (String cell : lost(scene.base, loser, result)) {
                // A cell is known by its value, and a line, or a cell of a row with another key, by the text in its
                // name.
                String value = wanted.getOrDefault(cell, before.get(cell));
                String text = cell.contains(".drl/")
                        ? cell.substring(cell.indexOf('/') + 1)
                        : cell.contains("/Terms/") ? cell.replaceAll(".*, |/\\w+$", "") : value;
                assertThat(overruled).as(cell).anyMatch(shown -> shown.contains(text));
            }
        }
    }

    private static Set<String> changes(Original base, Original side) {
        Map<String, String> before = Merges.content(base.source());
        Map<String, String> after = Merges.content(side.source());
        Set<String> changed = new TreeSet<>(before.keySet());
        changed.addAll(after.keySet());
        changed.removeIf(cell -> Objects.equals(before.get(cell), after.get(cell)));
        return changed;
    }

    private static Set<String> lost(Original base, Original side, Original merged) {
        Set<String> lost = changes(base, side);
        lost.retainAll(changes(side, merged));
        return lost;
    }
}
