package dev.ercs.internal.engine;

import dev.ercs.internal.engine.compiler.DroolsSettings;
import dev.ercs.internal.engine.compiler.RuleBase;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.api.runtime.conf.ThreadSafeOption;
import org.kie.api.runtime.rule.FactHandle;

/** Lends KIE sessions, each to one thread at a time. A new session is slow to warm, so emptied ones are kept. */
final class Sessions {
    // A thread returns to its own slot, and slots lie a cache line apart, so threads do not slow each other.
    private static final int SLOTS = 32;
    private static final int SPACING = 32;

    private final RuleBase base;
    private final boolean reusable;
    private final KieSessionConfiguration configuration;
    private final AtomicReferenceArray<@Nullable KieSession> idle = new AtomicReferenceArray<>((SLOTS + 1) * SPACING);

    Sessions(RuleBase base) {
        this.base = base;
        reusable = base.sessionsAreReusable();
        configuration = DroolsSettings.forSessions();
        // With NO, all sessions of a KIE base share one array of arguments for each rule, and threads swap facts.
        configuration.setOption(ThreadSafeOption.YES);
    }

    KieSession borrow() {
        KieSession session = idle.getAndSet(slot(), null);
        return session != null ? session : base.kieBase().newKieSession(configuration, null);
    }

    void giveBack(KieSession session) {
        if (reusable) {
            for (FactHandle fact : session.getFactHandles().toArray(new FactHandle[0])) {
                session.delete(fact);
            }
            if (idle.compareAndSet(slot(), null, session)) {
                return;
            }
        }
        session.dispose();
    }

    void close() {
        for (int i = 0; i < idle.length(); i += SPACING) {
            KieSession session = idle.getAndSet(i, null);
            if (session != null) {
                session.dispose();
            }
        }
    }

    private static int slot() {
        return (int) (Thread.currentThread().getId() % SLOTS + 1) * SPACING;
    }
}
