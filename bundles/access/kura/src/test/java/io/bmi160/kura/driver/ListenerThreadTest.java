package io.bmi160.kura.driver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class ListenerThreadTest {
    @Test
    void theStepsGoOnAfterAnErrorOnTheSameClock() throws Exception {
        AtomicLong firstNanos = new AtomicLong(-1);
        CompletableFuture<Long> secondNanos = new CompletableFuture<>();
        ListenerThread thread = new ListenerThread("test", nanos -> {
            if (firstNanos.compareAndSet(-1, nanos)) {
                throw new OutOfMemoryError();
            }
            secondNanos.complete(nanos);
            return Long.MAX_VALUE;
        });
        thread.start();
        assertThat(secondNanos.get()).isGreaterThan(firstNanos.get());
        thread.close();
    }
}
