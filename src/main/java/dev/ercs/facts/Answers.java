package dev.ercs.facts;

import java.util.List;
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
        boolean reasonGiven) {}
