package dev.ercs.internal.engine;

import dev.ercs.internal.engine.compiler.DroolsSettings;
import dev.ercs.internal.engine.compiler.RuleBase;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import org.kie.api.runtime.KieSession;
import org.kie.api.runtime.KieSessionConfiguration;
import org.kie.api.runtime.conf.ThreadSafeOption;
import org.kie.api.runtime.rule.FactHandle;

/** Lends KIE sessions, each to one thread at a time. With a new one for each assessment, a check takes a sixth longer. */
final class Sessions {
    private static final int MOST_IDLE = 32;

    private final RuleBase base;
    private final boolean reusable;
    private final KieSessionConfiguration configuration;
    private final Queue<KieSession> idle = new ArrayBlockingQueue<>(MOST_IDLE);

    Sessions(RuleBase base) {
        this.base = base;
        reusable = base.sessionsAreReusable();
        configuration = DroolsSettings.forSessions();
        // With NO, all sessions of a KIE base share one array of arguments for each rule, and threads swap facts.
        configuration.setOption(ThreadSafeOption.YES);
    }

    KieSession borrow() {
        KieSession session = idle.poll();
        return session != null ? session : base.kieBase().newKieSession(configuration, null);
    }

    void giveBack(KieSession session) {
        if (reusable) {
            for (FactHandle fact : session.getFactHandles().toArray(new FactHandle[0])) {
                session.delete(fact);
            }
            if (idle.offer(session)) {
                return;
            }
        }
        session.dispose();
    }

    void close() {
        for (KieSession session = idle.poll(); session != null; session = idle.poll()) {
            session.dispose();
        }
    }
}
