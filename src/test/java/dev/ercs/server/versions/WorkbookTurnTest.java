package dev.ercs.server.versions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.ercs.server.common.Refusal;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkbookTurnTest {
    private final WorkbookTurn turn = new WorkbookTurn();

    @Test
    void uploadsWorkOneAtATimeAndOneTooManyIsRefused() throws Exception {
        int admitted = 1 + WorkbookTurn.MOST_WAITING;
        CountDownLatch received = new CountDownLatch(admitted);
        CompletableFuture<Void> go = new CompletableFuture<>();
        AtomicInteger working = new AtomicInteger();
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            List<Future<String>> uploads = IntStream.range(0, admitted)
                    .mapToObj(n -> threads.submit(() -> turn.receive(body(n, received), sent -> {
                        int together = working.incrementAndGet();
                        go.join();
                        working.decrementAndGet();
                        return sent[0] + " among " + together;
                    })))
                    .toList();
            received.await();
            assertThatThrownBy(() -> turn.receive(body(0, received), sent -> "taken"))
                    .isInstanceOfSatisfying(
                            Refusal.class, refusal -> assertThat(refusal.code()).isEqualTo("BUSY"));

            go.complete(null);
            for (int n = 0; n < admitted; n++) {
                assertThat(uploads.get(n).get()).isEqualTo(n + " among 1");
            }
            String later = turn.receive(body(0, received), sent -> "taken");
            assertThat(later).isEqualTo("taken");
        } finally {
            go.complete(null);
            threads.shutdownNow();
        }
    }

    private static InputStream body(int content, CountDownLatch received) {
        return new ByteArrayInputStream(new byte[] {(byte) content}) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                if (available() == 0) {
                    received.countDown();
                }
                return super.read(buffer, offset, length);
            }
        };
    }
}
