package dev.ercs.facts;

import dev.ercs.ErcsScheme.Role;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Some or all of an assessment's barriers, in order. Each selection gives another such set, so they can be chained. */
public final class Barriers implements Iterable<Barrier> {
    private final Assessment assessment;
    private final Barrier[] all;
    private final int members;

    Barriers(Assessment assessment, List<Integer> numbers, List<@Nullable String> states) {
        this(assessment, new Barrier[numbers.size()], (1 << numbers.size()) - 1);
        Arrays.setAll(all, i -> new Barrier(assessment, numbers.get(i), states.get(i)));
    }

    private Barriers(Assessment assessment, Barrier[] all, int members) {
        this.assessment = assessment;
        this.all = all;
        this.members = members;
    }

    public Assessment getAssessment() {
        return assessment;
    }

    public Barriers getStopping() {
        return where(barrier -> barrier.has(Role.STOPPING));
    }

    public Barriers getRemaining() {
        return where(barrier -> barrier.has(Role.REMAINING));
    }

    public Barriers getFailed() {
        return where(barrier -> barrier.has(Role.FAILED));
    }

    /** Returns those whose state adds their weight. */
    public Barriers getCounting() {
        return where(Barrier::isCounting);
    }

    public Barriers getBlank() {
        return where(Barrier::isBlank);
    }

    /** Returns those given in a word that the rule set does not know. */
    public Barriers getUnreadable() {
        return where(Barrier::isUnreadable);
    }

    /** Returns those that apply to the key risk area. */
    public Barriers getApplicable() {
        return where(Barrier::isApplicable);
    }

    /** Returns those that cannot apply to the key risk area. */
    public Barriers getInapplicable() {
        return where(Barrier::isInapplicable);
    }

    /** Returns those before the first of the others; none if there are no others. */
    public Barriers before(Barriers others) {
        return only(others.members == 0 ? 0 : members & (Integer.lowestOneBit(others.members) - 1));
    }

    /** Returns those after the last of the others; all if there are no others. */
    public Barriers after(Barriers others) {
        return only(others.members == 0 ? members : members & -(Integer.highestOneBit(others.members) << 1));
    }

    public Barriers plus(Barriers others) {
        return only(members | others.members);
    }

    public Barriers minus(Barriers others) {
        return only(members & ~others.members);
    }

    public int size() {
        return Integer.bitCount(members);
    }

    public boolean isEmpty() {
        return members == 0;
    }

    @Override
    public Iterator<Barrier> iterator() {
        return new Iterator<>() {
            private int left = members;

            @Override
            public boolean hasNext() {
                return left != 0;
            }

            @Override
            public Barrier next() {
                if (left == 0) {
                    throw new NoSuchElementException();
                }
                Barrier next = all[Integer.numberOfTrailingZeros(left)];
                left &= left - 1;
                return next;
            }
        };
    }

    private Barriers where(Predicate<Barrier> test) {
        int chosen = 0;
        for (int left = members; left != 0; left &= left - 1) {
            if (test.test(all[Integer.numberOfTrailingZeros(left)])) {
                chosen |= Integer.lowestOneBit(left);
            }
        }
        return only(chosen);
    }

    private Barriers only(int chosen) {
        return new Barriers(assessment, all, chosen);
    }
}
