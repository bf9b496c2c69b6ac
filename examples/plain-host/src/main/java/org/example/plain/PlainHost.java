package org.example.plain;

import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.RuleSet;
import java.nio.file.Path;

/** Scores one invented occurrence with the packaged rules, or with the folder or bundle given as an argument. */
public final class PlainHost {
    private PlainHost() {}

    public static void main(String[] args) {
        ErcsOccurrence occurrence = ErcsOccurrence.builder()
                .keyRiskArea("COLLISION_ON_RUNWAY")
                .passengerCapacity(180)
                .barrier(4, "STOPPED")
                .barrier(5, "REMAINING_KNOWN")
                .barrier(6, "REMAINING_ASSUMED")
                .barrier(7, "REMAINING_ASSUMED")
                .build();

        try (RuleSet rules = args.length == 0 ? RuleSet.packaged() : RuleSet.load(Path.of(args[0]))) {
            ErcsResult result = rules.classify(occurrence);
            System.out.println(
                    result.score() + " " + result.colour() + " " + result.numericalValue() + " by " + result.ruleSet());
        }
    }
}
