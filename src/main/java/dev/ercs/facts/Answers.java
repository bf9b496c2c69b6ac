package dev.ercs.facts;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An ERCS assessment in codes: everything that its result depends on. Not for use in DRL.
 *
 * @param states of the barriers, in order; null for a blank one and {@link Barrier#UNREADABLE} for an unknown term
 */
public record Answers(
        @Nullable String keyRiskArea,
        @Nullable String lossOfLife,
        List<@Nullable String> states,
        @Nullable Integer passengerCapacity,
        @Nullable Boolean certified,
        @Nullable Boolean populatedOrHighRiskArea,
        @Nullable Integer possibleFatalities,
        @Nullable Score assigned,
        boolean reasonGiven) {

    // Written out, since every occurrence is looked up by these, and a record's own are slow until fully optimised.
    @Override
    public final boolean equals(@Nullable Object other) {
        if (!(other instanceof Answers them) || states.size() != them.states.size()) {
            return false;
        }
        for (int i = 0; i < states.size(); i++) {
            if (!Objects.equals(states.get(i), them.states.get(i))) {
                return false;
            }
        }
        return Objects.equals(keyRiskArea, them.keyRiskArea)
                && Objects.equals(lossOfLife, them.lossOfLife)
                && Objects.equals(passengerCapacity, them.passengerCapacity)
                && Objects.equals(certified, them.certified)
                && Objects.equals(populatedOrHighRiskArea, them.populatedOrHighRiskArea)
                && Objects.equals(possibleFatalities, them.possibleFatalities)
                && Objects.equals(assigned, them.assigned)
                && reasonGiven == them.reasonGiven;
    }

    @Override
    public final int hashCode() {
        int hash = 31 * hash(keyRiskArea) + hash(lossOfLife);
        for (int i = 0; i < states.size(); i++) {
            hash = 31 * hash + hash(states.get(i));
        }
        hash = 31 * hash + (passengerCapacity == null ? 0 : passengerCapacity);
        hash = 1_021 * hash + (possibleFatalities == null ? 0 : possibleFatalities);
        hash = 31 * hash + (assigned == null ? 0 : assigned.hashCode());
        return 3 * (3 * hash + hash(certified)) + hash(populatedOrHighRiskArea);
    }

    private static int hash(@Nullable String code) {
        return code == null ? 0 : code.hashCode();
    }

    private static int hash(@Nullable Boolean answer) {
        return answer == null ? 0 : answer ? 1 : 2;
    }
}
