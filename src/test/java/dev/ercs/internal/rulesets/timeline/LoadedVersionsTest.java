package dev.ercs.internal.rulesets.timeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.ercs.RuleSet;
import dev.ercs.RuleSetId;
import dev.ercs.testing.Shipped;
import dev.ercs.testing.SmallRules;
import java.lang.ref.WeakReference;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoadedVersionsTest {
    private static final Duration LONG = Duration.ofHours(1);

    private static RuleSet load(String version) {
        return SmallRules.amendment().manifest("eu", version, "2021-01-01").load();
    }

    @Test
    void aSlowLoadIsSharedAndHoldsUpNoLoadedVersion() throws Exception {
        RuleSet slow = load("slow");
        CompletableFuture<RuleSet> compiled = new CompletableFuture<>();
        AtomicInteger loads = new AtomicInteger();
        LoadedVersions versions = new LoadedVersions(
                id -> {
                    loads.incrementAndGet();
                    return compiled.join();
                },
                4,
                LONG);
        versions.add(Shipped.rules());
        ExecutorService threads = Executors.newCachedThreadPool();
        List<Future<RuleSet>> waiting = IntStream.range(0, 4)
                .mapToObj(i -> threads.submit(() -> versions.get(slow.id())))
                .toList();
        await().atMost(Duration.ofMinutes(1)).until(() -> loads.get() > 0);

        assertThat(versions.get(Shipped.rules().id())).isSameAs(Shipped.rules());
        compiled.complete(slow);
        for (Future<RuleSet> caller : waiting) {
            assertThat(caller.get()).isSameAs(slow);
        }
        assertThat(loads).hasValue(1);
        threads.shutdown();
    }

    @Test
    void anIdleVersionIsReleasedUnlessKept() {
        LoadedVersions versions = new LoadedVersions(id -> load(id.version()), 4, Duration.ofMillis(1));
        RuleSetId id = load("1").id();
        versions.keep(Set.of(id));
        WeakReference<RuleSet> loaded = new WeakReference<>(versions.get(id));
        assertThat(versions.get(id).classify(Shipped.x4().build()).score()).isEqualTo("X4");
        System.gc();
        assertThat(versions.ifLoaded(id)).isNotNull().isSameAs(loaded.get());

        await().atMost(Duration.ofMinutes(1)).until(() -> {
            versions.keep(Set.of());
            System.gc();
            return loaded.get() == null;
        });
        assertThat(versions.get(id).id()).isEqualTo(id);
    }

    @Test
    void otherContentNeverStandsInForAVersion() {
        LoadedVersions versions = new LoadedVersions(id -> Shipped.rules(), 4, LONG);

        assertThatThrownBy(() -> versions.get(new RuleSetId("eu", "1.0.0", "sha256:other")))
                .isInstanceOf(VersionUnavailableException.class)
                .hasMessageContaining("digest");
        assertThat(versions.size()).isZero();
    }
}
