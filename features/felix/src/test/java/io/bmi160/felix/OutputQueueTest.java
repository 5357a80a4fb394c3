package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OutputQueueTest {
    private static final long FOR_EVER_NANOS = TimeUnit.DAYS.toNanos(1);

    private final Reader reader = new Reader();
    private final OutputQueue queue = new OutputQueue("test", reader, lines -> "dropped " + lines + "\n");

    @Test
    void aReaderThatStallsCostsTheOldestLinesWhichAreCounted() throws InterruptedException {
        reader.turn.acquire();
        add("first\n");
        reader.offered.acquire();
        int fitting = OutputQueue.CAPACITY_BYTES / "1000000\n".length();
        List<String> lines = IntStream.range(0, fitting + 123)
                .mapToObj(number -> 1_000_000 + number + "\n")
                .toList();
        lines.forEach(this::add);
        assertThat(queue.awaitEmpty(0)).isFalse();
        assertThat(queue.failure()).isPresent();

        reader.turn.release();
        assertThat(written()).isEqualTo("first\ndropped 123\n" + String.join("", lines.subList(123, lines.size())));
    }

    @Test
    void linesThatAFullDiskRefusesAreCountedOnceItHasRoom() {
        reader.full = true;
        add("one\ntwo\n");
        add("three\n");
        assertThat(written()).isEmpty();
        assertThat(queue.failure().orElseThrow()).hasMessage("full");

        reader.full = false;
        add("four\n");
        add("five\n");
        assertThat(written()).isEqualTo("dropped 3\nfour\nfive\n");
    }

    @Test
    void aResultLargerThanTheQueueIsWrittenWholeEvenAfterCtrlC() {
        String result = "x".repeat(2 * OutputQueue.CAPACITY_BYTES);
        Thread.currentThread().interrupt();
        add(result);
        assertThat(written()).isEqualTo(result);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(queue.failure()).isEmpty();
    }

    private void add(String text) {
        queue.add(text.getBytes(UTF_8));
    }

    private String written() {
        assertThat(queue.awaitEmpty(FOR_EVER_NANOS)).isTrue();
        return reader.taken.toString(UTF_8);
    }

    private static final class Reader extends OutputStream {
        final ByteArrayOutputStream taken = new ByteArrayOutputStream();
        final Semaphore offered = new Semaphore(0);
        final Semaphore turn = new Semaphore(1);
        volatile boolean full;

        @Override
        public void write(int octet) throws IOException {
            write(new byte[] {(byte) octet});
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            offered.release();
            turn.acquireUninterruptibly();
            turn.release();
            if (full) {
                throw new IOException("full");
            }
            taken.write(bytes, offset, length);
        }
    }
}
