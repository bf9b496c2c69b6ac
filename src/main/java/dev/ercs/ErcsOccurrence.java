package dev.ercs;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonPropertyOrder;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An occurrence as assessed under ERCS. Every field is optional. Text may be a code or any term of the rule set.
 *
 * @param barriers the effectiveness of each assessed barrier, by its number
 * @param assignedScore a score that an authority set, which takes the place of the calculated one
 * @param reason why the assigned score differs from the calculated one
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
@JsonPropertyOrder({"id", "date", "keyRiskArea", "lossOfLife"})
public record ErcsOccurrence(
        @Nullable String id,

        @JsonFormat(shape = JsonFormat.Shape.STRING) @Nullable
        LocalDate date,

        @Nullable String keyRiskArea,
        @Nullable String lossOfLife,
        Map<Integer, String> barriers,
        @Nullable Integer passengerCapacity,
        @Nullable Boolean certified,
        @Nullable Boolean populatedOrHighRiskArea,
        @Nullable Integer possibleFatalities,
        @Nullable String assignedScore,
        @Nullable String reason,
        @JsonIgnore List<Problem> readingProblems)
        implements Occurrence<ErcsResult> {

    /** Copies the collections. {@link #builder()} is easier to read. */
    public ErcsOccurrence {
        Map<Integer, String> assessed = new TreeMap<>(barriers);
        assessed.values().removeIf(Objects::isNull);
        barriers = Collections.unmodifiableMap(new LinkedHashMap<>(assessed));
        readingProblems = List.copyOf(readingProblems);
    }

    /** Returns a builder with no field set. */
    public static Builder builder() {
        return new Builder();
    }

    @JsonCreator
    static ErcsOccurrence fromJson(
            @JsonProperty("id") @Nullable String id,
            @JsonProperty("date") @Nullable LocalDate date,
            @JsonProperty("keyRiskArea") @Nullable String keyRiskArea,
            @JsonProperty("lossOfLife") @Nullable String lossOfLife,
            @JsonProperty("barriers") @Nullable Map<Integer, String> barriers,
            @JsonProperty("passengerCapacity") @Nullable Integer passengerCapacity,
            @JsonProperty("certified") @Nullable Boolean certified,
            @JsonProperty("populatedOrHighRiskArea") @Nullable Boolean populatedOrHighRiskArea,
            @JsonProperty("possibleFatalities") @Nullable Integer possibleFatalities,
            @JsonProperty("assignedScore") @Nullable String assignedScore,
            @JsonProperty("reason") @Nullable String reason,
            @JsonAnySetter @Nullable Map<String, @Nullable Object> unknown) {
        return new ErcsOccurrence(
                id,
                date,
                keyRiskArea,
                lossOfLife,
                barriers == null ? Map.of() : barriers,
                passengerCapacity,
                certified,
                populatedOrHighRiskArea,
                possibleFatalities,
                assignedScore,
                reason,
                UnknownFields.warnings(unknown));
    }

    @Override
    public ErcsOccurrence withProblem(Problem problem) {
        return new ErcsOccurrence(
                id,
                date,
                keyRiskArea,
                lossOfLife,
                barriers,
                passengerCapacity,
                certified,
                populatedOrHighRiskArea,
                possibleFatalities,
                assignedScore,
                reason,
                Stream.concat(readingProblems.stream(), Stream.of(problem)).toList());
    }

    /** Builds an {@link ErcsOccurrence}. Not thread-safe. Passing null leaves a field blank. */
    public static final class Builder {
        private final Map<Integer, String> barriers = new HashMap<>();
        private final List<Problem> problems = new ArrayList<>();
        private @Nullable String id;
        private @Nullable LocalDate date;
        private @Nullable String keyRiskArea;
        private @Nullable String lossOfLife;
        private @Nullable Integer passengerCapacity;
        private @Nullable Boolean certified;
        private @Nullable Boolean populatedOrHighRiskArea;
        private @Nullable Integer possibleFatalities;
        private @Nullable String assignedScore;
        private @Nullable String reason;

        private Builder() {}

        /** Sets the caller's own reference. */
        public Builder id(@Nullable String value) {
            id = value;
            return this;
        }

        /** Sets the day it happened. */
        public Builder date(@Nullable LocalDate value) {
            date = value;
            return this;
        }

        /** Sets the most likely type of accident that it could have become. */
        public Builder keyRiskArea(@Nullable String value) {
            keyRiskArea = value;
            return this;
        }

        /** States the category of potential loss of life. */
        public Builder lossOfLife(@Nullable String value) {
            lossOfLife = value;
            return this;
        }

        /** Sets the effectiveness of one barrier. */
        public Builder barrier(int number, @Nullable String effectiveness) {
            barriers.compute(number, (same, earlier) -> effectiveness);
            return this;
        }

        /** Sets the aircraft's passenger capacity; for cargo, that of an aircraft of the same size. */
        public Builder passengerCapacity(@Nullable Integer value) {
            passengerCapacity = value;
            return this;
        }

        /** Sets whether the aircraft is certified. */
        public Builder certified(@Nullable Boolean value) {
            certified = value;
            return this;
        }

        /** Sets whether it happened in a heavily populated or high-risk area. */
        public Builder populatedOrHighRiskArea(@Nullable Boolean value) {
            populatedOrHighRiskArea = value;
            return this;
        }

        /** Sets how many people could have died. */
        public Builder possibleFatalities(@Nullable Integer value) {
            possibleFatalities = value;
            return this;
        }

        /** Sets a score that takes the place of the calculated one. */
        public Builder assignedScore(@Nullable String value) {
            assignedScore = value;
            return this;
        }

        /** Sets why the assigned score differs from the calculated one. */
        public Builder reason(@Nullable String value) {
            reason = value;
            return this;
        }

        /** Adds a problem met while reading the occurrence. */
        public Builder problem(Problem problem) {
            problems.add(problem);
            return this;
        }

        /** Returns the occurrence. */
        public ErcsOccurrence build() {
            return new ErcsOccurrence(
                    id,
                    date,
                    keyRiskArea,
                    lossOfLife,
                    barriers,
                    passengerCapacity,
                    certified,
                    populatedOrHighRiskArea,
                    possibleFatalities,
                    assignedScore,
                    reason,
                    problems);
        }
    }
}
