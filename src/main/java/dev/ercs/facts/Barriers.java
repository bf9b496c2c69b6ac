package dev.ercs.facts;

import dev.ercs.ErcsScheme.Role;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Some or all of an assessment's barriers, in order. Each selection gives another such set, so they can be chained. */
public final class Barriers implements Iterable<Barrier> {
    private final Assessment assessment;
    private final List<Barrier> members;

    Barriers(Assessment assessment, List<Integer> numbers, List<@Nullable String> states) {
        this(assessment, new ArrayList<>());
        for (int i = 0; i < numbers.size(); i++) {
            members.add(new Barrier(assessment, numbers.get(i), states.get(i)));
        }
    }

    private Barriers(Assessment assessment, List<Barrier> members) {
        this.assessment = assessment;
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
        return where(barrier ->
                !others.isEmpty() && barrier.getNumber() < others.members.get(0).getNumber());
    }

    /** Returns those after the last of the others; all if there are no others. */
    public Barriers after(Barriers others) {
        return where(barrier -> others.isEmpty()
                || barrier.getNumber() > others.members.get(others.size() - 1).getNumber());
    }

    public Barriers plus(Barriers others) {
        return assessment.getBarriers().where(barrier -> members.contains(barrier) || others.members.contains(barrier));
    }

    public Barriers minus(Barriers others) {
        return where(barrier -> !others.members.contains(barrier));
    }

    public int size() {
        return members.size();
    }

    public boolean isEmpty() {
        return members.isEmpty();
    }

    @Override
    public Iterator<Barrier> iterator() {
        return Collections.unmodifiableList(members).iterator();
    }

    private Barriers where(Predicate<Barrier> test) {
        List<Barrier> chosen = new ArrayList<>();
        for (Barrier barrier : members) {
            if (test.test(barrier)) {
                chosen.add(barrier);
            }
        }
        return new Barriers(assessment, chosen);
    }
}
