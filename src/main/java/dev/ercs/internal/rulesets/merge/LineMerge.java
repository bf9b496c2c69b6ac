package dev.ercs.internal.rulesets.merge;

import dev.ercs.internal.tables.bundle.Place;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.collections4.sequence.CommandVisitor;
import org.apache.commons.collections4.sequence.SequencesComparator;
import org.jspecify.annotations.Nullable;

/** Merges text by line. JGit would too, but adds megabytes to a host's class path for these few lines. */
final class LineMerge {
    // Aligning takes the square of this at worst. A longer text is one piece.
    private static final int MOST_LINES_ALIGNED = 10_000;

    private final List<String> merged = new ArrayList<>();
    private final IntFunction<Place> place;
    private final String subject;
    private final Referee referee;

    private LineMerge(IntFunction<Place> place, String subject, Referee referee) {
        this.place = place;
        this.subject = subject;
        this.referee = referee;
    }

    /** @param place gives the place of one of our lines, by its number */
    static String of(
            String base, String ours, String theirs, IntFunction<Place> place, String subject, Referee referee) {
        return new LineMerge(place, subject, referee).merge(lines(base), lines(ours), lines(theirs));
    }

    private static List<String> lines(String text) {
        return List.of(text.split("\n", -1));
    }

    private String merge(List<String> base, List<String> ours, List<String> theirs) {
        int[] inOurs = positions(base, ours);
        int[] inTheirs = positions(base, theirs);
        int from = 0;
        int ourFrom = 0;
        int theirFrom = 0;
        for (int at = 0; at <= base.size(); at++) {
            if (inOurs[at] >= 0 && inTheirs[at] >= 0) {
                piece(
                        base.subList(from, at),
                        ours.subList(ourFrom, inOurs[at]),
                        theirs.subList(theirFrom, inTheirs[at]),
                        ourFrom + 1);
                merged.addAll(base.subList(at, Math.min(at + 1, base.size())));
                from = at + 1;
                ourFrom = inOurs[at] + 1;
                theirFrom = inTheirs[at] + 1;
            }
        }
        return String.join("\n", merged);
    }

    /** Merges what lies between two lines that all three have. */
    private void piece(List<String> base, List<String> ours, List<String> theirs, int line) {
        if (changeOtherLines(base, ours, theirs)) {
            for (int i = 0; i < base.size(); i++) {
                merged.add(ours.get(i).equals(base.get(i)) ? theirs.get(i) : ours.get(i));
            }
            return;
        }
        Side side = Referee.sideThatChanged(
                base,
                ours,
                theirs,
                () -> referee.resolve(place.apply(line), subject, text(base), text(ours), text(theirs)));
        merged.addAll(side == Side.OURS ? ours : theirs);
    }

    /** Tells whether each side only reworded lines, and none that the other did. */
    private static boolean changeOtherLines(List<String> base, List<String> ours, List<String> theirs) {
        boolean apart = ours.size() == base.size() && theirs.size() == base.size();
        for (int i = 0; apart && i < base.size(); i++) {
            apart = keptOrReworded(base, ours, theirs, i) || keptOrReworded(base, theirs, ours, i);
        }
        return apart;
    }

    private static boolean keptOrReworded(List<String> base, List<String> keeper, List<String> other, int i) {
        return keeper.get(i).equals(base.get(i)) && (other.get(i).equals(base.get(i)) || !base.contains(other.get(i)));
    }

    private static @Nullable String text(List<String> lines) {
        return lines.isEmpty() ? null : String.join("\n", lines);
    }

    /** Returns where each line of the base, and its end, stands in another text; -1 for a line that is gone. */
    private static int[] positions(List<String> base, List<String> other) {
        int[] positions = new int[base.size() + 1];
        Arrays.fill(positions, -1);
        positions[base.size()] = other.size();
        if (base.size() + other.size() <= MOST_LINES_ALIGNED) {
            new SequencesComparator<>(base, other).getScript().visit(new CommandVisitor<>() {
                private int inBase;
                private int inOther;

                @Override
                public void visitKeepCommand(String line) {
                    positions[inBase++] = inOther++;
                }

                @Override
                public void visitDeleteCommand(String line) {
                    inBase++;
                }

                @Override
                public void visitInsertCommand(String line) {
                    inOther++;
                }
            });
        }
        return positions;
    }
}
