package dev.ercs.internal.rulesets.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.Classifier;
import dev.ercs.ErcsOccurrence;
import dev.ercs.ErcsResult;
import dev.ercs.Problem;
import dev.ercs.RuleSet;
import dev.ercs.RuleSetId;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;

class DeploymentTest {
    private static final Map<RuleSetId, RuleSet> RULES = new HashMap<>();

    private static Release release(String version, String appliesFrom, long approval, boolean withdrawn) {
        RuleSet rules =
                SmallRules.amendment().manifest("eu", version, appliesFrom).load();
        RULES.put(rules.id(), rules);
        return new Release(rules.id(), rules.appliesFrom(), approval, withdrawn);
    }

    private static Deployment deployment(Clock clock, Release... releases) {
        return new Deployment(new Timeline("store", releases.length, "eu", List.of(releases)), RULES::get, clock);
    }

    private static Clock at(String instant, String zone) {
        return Clock.fixed(Instant.parse(instant), ZoneId.of(zone));
    }

    @Test
    void anOccurrenceWithNoDateGoesByTodayInTheClocksZone() {
        Release[] releases = {release("1", "2021-01-01", 1, false), release("2", "2030-01-01", 2, false)};
        ErcsOccurrence undated = Shipped.x4().build();

        assertThat(deployment(at("2029-12-31T23:30:00Z", "UTC"), releases)
                        .classify(undated)
                        .ruleSet()
                        .version())
                .isEqualTo("1");
        assertThat(deployment(at("2029-12-31T23:30:00Z", "Europe/Rome"), releases)
                        .explain(undated)
                        .ruleSet()
                        .version())
                .isEqualTo("2");
    }

    @Test
    void aDayBeforeEveryVersionGetsTheFirstWithAWarningUnlessPinned() {
        Deployment deployment = deployment(
                Clock.systemUTC(), release("1", "2021-01-01", 1, true), release("2", "2030-01-01", 2, false));
        ErcsOccurrence early = Shipped.x4().date(LocalDate.parse("2022-05-05")).build();

        ErcsResult result = deployment.classify(early);
        assertThat(result.score()).isEqualTo("X4");
        assertThat(result.ruleSet().version()).isEqualTo("2");
        assertThat(result.problems()).map(Problem::code).containsExactly("BEFORE_FIRST_VERSION");
        assertThat(deployment.select(null, "2").classify(early).problems()).isEmpty();
        assertThat(deployment.select("eu", "1").classify(early).ruleSet().version())
                .isEqualTo("1");
        assertThatThrownBy(() -> deployment.select("eu", "3"))
                .isInstanceOf(UnknownVersionException.class)
                .hasMessageContaining("1, 2");
    }

    @Test
    void aSnapshotAsksForEachVersionOnce() {
        Timeline timeline = new Timeline(
                "store", 2, "eu", List.of(release("1", "2021-01-01", 1, false), release("2", "2030-01-01", 2, false)));
        List<String> asked = new ArrayList<>();
        Classifier batch = new Deployment(
                        timeline,
                        id -> {
                            asked.add(id.version());
                            return RULES.get(id);
                        },
                        Clock.systemUTC())
                .snapshot();

        for (int year : List.of(2022, 2031, 2023, 2032)) {
            batch.classify(Shipped.x4().date(LocalDate.of(year, 1, 1)).build());
        }
        assertThat(asked).containsExactly("1", "2");
    }

    @Property
    void theLatestFirstDayWinsAndThenTheLatestApproval(
            @ForAll @Size(min = 1, max = 12) List<@IntRange(max = 6) Integer> firstDays,
            @ForAll @IntRange(max = 4095) int withdrawals,
            @ForAll @IntRange(min = -1, max = 7) int day) {
        List<Release> releases = new ArrayList<>();
        for (int i = 0; i < firstDays.size(); i++) {
            releases.add(new Release(
                    new RuleSetId("eu", "v" + i, ""),
                    LocalDate.ofEpochDay(firstDays.get(i)),
                    i,
                    i > 0 && (withdrawals >> i & 1) == 1));
        }
        List<Release> live =
                releases.stream().filter(release -> !release.withdrawn()).toList();
        long effective = Math.max(
                day,
                live.stream()
                        .mapToLong(release -> release.appliesFrom().toEpochDay())
                        .min()
                        .orElseThrow());
        Release expected = live.stream()
                .filter(release -> release.appliesFrom().toEpochDay() <= effective)
                .max(Comparator.comparing(Release::appliesFrom).thenComparing(Release::approval))
                .orElseThrow();
        Collections.shuffle(releases, new Random(withdrawals));

        assertThat(new Timeline("store", 1, "eu", releases).on("eu", LocalDate.ofEpochDay(day)))
                .isEqualTo(expected);
    }
}
