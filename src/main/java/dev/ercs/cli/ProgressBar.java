package dev.ercs.cli;

import dev.ercs.occurrence.Batch;
import java.io.PrintStream;
import java.util.function.LongSupplier;

/** Shows on standard error how far a long run has come, and keeps other lines there clear of the bar. */
final class ProgressBar implements Batch.Progress {
    private static final int WIDTH = 30;
    private static final long QUIET_NANOS = 1_000_000_000L;
    private static final long NANOS_BETWEEN_FRAMES = 100_000_000L;

    private final PrintStream err;
    private final boolean wanted;
    private final LongSupplier clock;
    private long nextFrame;
    private int shown;

    ProgressBar(PrintStream err, boolean wanted, LongSupplier clock) {
        this.err = err;
        this.wanted = wanted;
        this.clock = clock;
        this.nextFrame = clock.getAsLong() + QUIET_NANOS;
    }

    /** Returns a bar that shows if a person is watching, and no results scroll through it. */
    static ProgressBar on(Console console, boolean resultsOnStandardOutput) {
        boolean watched = console.terminal() ? !resultsOnStandardOutput : Boolean.getBoolean("ercs.errorTerminal");
        return new ProgressBar(console.err(), watched, System::nanoTime);
    }

    @Override
    public void update(long done, long total) {
        if (done >= total) {
            clear();
        } else if (wanted && clock.getAsLong() - nextFrame >= 0) {
            nextFrame = clock.getAsLong() + NANOS_BETWEEN_FRAMES;
            int filled = (int) (done * WIDTH / total);
            String bar = "[" + "#".repeat(filled) + " ".repeat(WIDTH - filled) + "] " + done * 100 / total + "% " + done
                    + " of " + total;
            shown = bar.length();
            err.print("\r" + bar);
            err.flush();
        }
    }

    void println(String line) {
        clear();
        err.println(line.replaceAll("[\\p{Cc}\\p{Cf}]", " "));
    }

    private void clear() {
        if (shown > 0) {
            err.print("\r" + " ".repeat(shown) + "\r");
            shown = 0;
        }
    }
}
