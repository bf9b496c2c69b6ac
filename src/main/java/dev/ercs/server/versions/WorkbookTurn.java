package dev.ercs.server.versions;

import dev.ercs.internal.tables.bundle.Limits;
import dev.ercs.server.common.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.apache.commons.io.input.BoundedInputStream;
import org.springframework.http.HttpStatus;

/**
 * Lets one request at a time hold a bundle and open workbooks, which take many times their size in memory. So uploads
 * cannot take all processors or memory from scoring. A thread that has the turn may take it again.
 */
public final class WorkbookTurn {
    static final int MOST_WAITING = 8;

    private final Semaphore places = new Semaphore(1 + MOST_WAITING);
    private final ReentrantLock turn = new ReentrantLock(true);

    /** Work on what was sent. */
    public interface Work<T> {
        T on(byte[] sent) throws IOException;
    }

    /**
     * Receives a body, up to one byte past a bundle's limit, and works on it in turn. It waits on disk, so that it takes
     * no memory meanwhile and a slow sender holds up nobody.
     *
     * @throws Refusal if too many are waiting
     */
    public <T> T receive(InputStream body, Work<T> work) throws IOException {
        if (turn.isHeldByCurrentThread()) {
            return work.on(body.readNBytes(Limits.BUNDLE_BYTES + 1));
        }
        if (!places.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.SERVICE_UNAVAILABLE,
                    "BUSY",
                    MOST_WAITING
                            + " uploads are already waiting to be checked, so this one was not taken. Send it again in a minute.");
        }
        try {
            Path waiting = Files.createTempFile("ercs-upload", ".tmp");
            try {
                try (OutputStream out = Files.newOutputStream(waiting)) {
                    BoundedInputStream.builder()
                            .setInputStream(body)
                            .setMaxCount(Limits.BUNDLE_BYTES + 1L)
                            .get()
                            .transferTo(out);
                }
                turn.lock();
                try {
                    return work.on(Files.readAllBytes(waiting));
                } finally {
                    turn.unlock();
                }
            } finally {
                Files.deleteIfExists(waiting);
            }
        } finally {
            places.release();
        }
    }

    /** Does work in turn. It has no body to keep while it waits, so it is never refused. */
    public <T> T take(Supplier<T> work) {
        turn.lock();
        try {
            return work.get();
        } finally {
            turn.unlock();
        }
    }
}
