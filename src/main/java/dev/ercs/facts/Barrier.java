package dev.ercs.facts;

import dev.ercs.ErcsScheme;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One barrier of an assessment. The sheets "Barriers" and "Effectiveness" fill it in. */
public final class Barrier extends Lookup {
    /** The state of a barrier that was given in a word the rule set does not know. */
    public static final String UNREADABLE = "?";

    private static final int WEIGHT = 0;
    private static final int AREAS = 1;
    private static final int ROLE = 2;
    private static final int COUNTS = 3;

    record Question(
            int number, @Nullable String state, @Nullable String area) {}

    record Facts(int weight, boolean applicable, ErcsScheme.@Nullable Role role, boolean counts) {}

    private final Assessment assessment;
    private final int number;
    private final @Nullable String state;
    private int weight;
    private boolean applicable;
    private ErcsScheme.@Nullable Role role;
    private boolean counts;

    Barrier(Assessment assessment, int number, @Nullable String state) {
        super(assessment);
        this.assessment = assessment;
        this.number = number;
        this.state = state;
    }

    /** Notes that the tables must now answer for it, and returns it for inserting. */
    public Barrier lookUp() {
        ask();
        return this;
    }

    /**
     * Fills in what the tables of this version answered before for the same number, state and area. Returns false if it
     * must be looked up: the first time, in an explanation, and if any rule but those tables' plain rows matches a barrier.
     */
    public boolean recall() {
        BarrierMemory memory = assessment.memory();
        Facts known = memory == null ? null : memory.answers.get(question());
        if (known != null) {
            for (int part = WEIGHT; part <= COUNTS; part++) {
                if ((parts() & (1 << part)) != 0) {
                    answer(part);
                }
            }
            weight = known.weight();
            applicable = known.applicable();
            role = known.role();
            counts = known.counts();
        }
        return known != null;
    }

    private Question question() {
        return new Question(number, state, assessment.getKeyRiskArea());
    }

    void remember(BarrierMemory memory) {
        memory.answers.putIfAbsent(question(), new Facts(weight, applicable, role, counts));
    }

    public int getNumber() {
        return number;
    }

    public @Nullable String getState() {
        return state;
    }

    /** Returns its field in a problem, such as {@code barrier4}. */
    public String getField() {
        return "barrier" + number;
    }

    public int getWeight() {
        return weight;
    }

    public void setWeight(int weight) {
        answer(WEIGHT);
        this.weight = weight;
    }

    /** Takes {@code ALL}, or codes of key risk areas with commas between them. */
    public void setAreas(String areas) {
        answer(AREAS);
        String area = assessment.getKeyRiskArea();
        applicable = areas.equals("ALL")
                || (area != null && List.of(areas.split("[ ,]+", -1)).contains(area));
    }

    public void setRole(String name) {
        answer(ROLE);
        role = ErcsScheme.Role.valueOf(name);
    }

    /** Takes {@code YES} or {@code NO}. */
    public void setCounts(String answer) {
        answer(COUNTS);
        counts = answer.equals("YES");
    }

    public boolean isCounting() {
        return counts;
    }

    public boolean isApplicable() {
        return applicable;
    }

    /** Tells whether it is known not to apply; with no key risk area given, that is not known. */
    public boolean isInapplicable() {
        return !applicable && assessment.getKeyRiskArea() != null;
    }

    boolean has(ErcsScheme.Role wanted) {
        return role == wanted;
    }

    boolean isBlank() {
        return state == null;
    }

    boolean isUnreadable() {
        return UNREADABLE.equals(state);
    }

    @Override
    int parts() {
        int ownRow = (1 << WEIGHT) | (1 << AREAS);
        return isBlank() || isUnreadable() ? ownRow : ownRow | (1 << ROLE) | (1 << COUNTS);
    }

    @Override
    public String name() {
        return Integer.toString(number);
    }

    @Override
    public String describe() {
        return "barrier " + number + (state == null ? "" : " as " + state);
    }

    @Override
    public String toString() {
        return name();
    }
}
