package dev.ercs.server.common;

import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;

/** Repeats a task on a thread of its own until closed. A failure is logged once, and does not end it. */
public final class Ticker implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Ticker.class);

    private final ScheduledExecutorService thread;
    private final Future<?> repeats;
    private String lastFailure = "";

    public Ticker(String name, Duration pause, Runnable task) {
        thread = Executors.newSingleThreadScheduledExecutor(daemons(name));
        repeats = thread.scheduleWithFixedDelay(
                () -> run(name, task), pause.toMillis(), pause.toMillis(), TimeUnit.MILLISECONDS);
    }

    public static CustomizableThreadFactory daemons(String name) {
        CustomizableThreadFactory factory = new CustomizableThreadFactory("ercs-" + name + "-");
        factory.setDaemon(true);
        return factory;
    }

    private void run(String name, Runnable task) {
        try {
            task.run();
            lastFailure = "";
        } catch (Refusal outage) {
            LOG.debug("The task {} waits: {}", name, outage.getMessage());
        } catch (RuntimeException | Error e) {
            if (!thread.isShutdown() && !e.toString().equals(lastFailure)) {
                LOG.error("The task {} failed, and will be tried again.", name, e);
            }
            lastFailure = e.toString();
        }
    }

    @Override
    public void close() {
        repeats.cancel(false);
        thread.shutdownNow();
    }
}
