package dev.ercs.internal.files;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;

/** Reads a long file's rows on a thread of its own, a little ahead of the one that scores them. */
final class ReadAhead {
    private static final int ROWS_WORTH_A_THREAD = 5_000;
    private static final int CHARACTERS_IN_A_BATCH = 1 << 16;
    private static final int CHARACTERS_FOR_A_CELL = 16;
    private static final int BATCHES = 8;

    private final BlockingQueue<List<FileRow>> batches = new ArrayBlockingQueue<>(BATCHES);
    private volatile boolean stopped;

    private ReadAhead() {}

    /** Hands every row to the action, in order and on this thread. The file is no longer read once this returns. */
    static void forEach(OccurrenceFile file, Consumer<FileRow> action) {
        if (file.size() < ROWS_WORTH_A_THREAD) {
            file.forEach(action);
            return;
        }
        try {
            new ReadAhead().run(file.iterator(), action);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("Interrupted while reading the file.", e);
        } catch (ExecutionException e) {
            ExceptionUtils.rethrow(Objects.requireNonNullElse(e.getCause(), e));
        }
    }

    private void run(Iterator<FileRow> rows, Consumer<FileRow> action) throws InterruptedException, ExecutionException {
        FutureTask<Boolean> reading = new FutureTask<>(() -> read(rows));
        Thread reader = new Thread(reading, "ercs-reader");
        reader.setDaemon(true);
        reader.start();
        try {
            for (List<FileRow> batch = batches.take(); !batch.isEmpty(); batch = batches.take()) {
                batch.forEach(action);
            }
            reading.get();
        } finally {
            // No interrupt, which would close the file's channel. It has room for what it still puts, and then ends.
            stopped = true;
            batches.clear();
            awaitEnd(reader);
        }
    }

    private static void awaitEnd(Thread reader) {
        boolean interrupted = false;
        while (reader.isAlive()) {
            try {
                reader.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean read(Iterator<FileRow> rows) throws InterruptedException {
        List<FileRow> batch = new ArrayList<>();
        try {
            int characters = 0;
            while (!stopped && rows.hasNext()) {
                FileRow row = rows.next();
                batch.add(row);
                characters += characters(row);
                if (characters >= CHARACTERS_IN_A_BATCH) {
                    batches.put(batch);
                    batch = new ArrayList<>();
                    characters = 0;
                }
            }
            return true;
        } finally {
            // The rows before a failure are handed on too.
            if (!batch.isEmpty()) {
                batches.put(batch);
            }
            batches.put(List.of());
        }
    }

    private static int characters(FileRow row) {
        int characters = CHARACTERS_FOR_A_CELL;
        for (int i = 0; i < row.cells().size(); i++) {
            characters += CHARACTERS_FOR_A_CELL + row.cells().get(i).length();
        }
        return characters;
    }
}
