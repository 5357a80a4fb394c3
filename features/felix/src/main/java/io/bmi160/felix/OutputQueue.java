package io.bmi160.felix;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Writes to a stream on a thread of its own, so that a reader who has stopped reading holds up no other thread. */
final class OutputQueue {
    static final int CAPACITY_BYTES = 256 * 1024;

    private final OutputStream stream;
    private final LongFunction<String> gapNotice;
    private final Deque<byte[]> waiting = new ArrayDeque<>();
    private int waitingBytes;
    private boolean writing;
    private long droppedLines;
    private @Nullable IOException failure;

    /** {@code gapNotice} gives the text that stands in for a number of dropped lines. */
    OutputQueue(String threadName, OutputStream stream, LongFunction<String> gapNotice) {
        this.stream = stream;
        this.gapNotice = gapNotice;
        Thread thread = new Thread(this::writeForEver, threadName);
        thread.setDaemon(true);
        thread.start();
    }

    /** Never waits: the oldest text makes room. */
    synchronized void add(byte[] text) {
        while (!waiting.isEmpty() && waitingBytes + text.length > CAPACITY_BYTES) {
            droppedLines += lines(removeOldest());
            if (failure == null) {
                failure = new IOException("Nothing reads it");
            }
        }
        waiting.add(text);
        waitingBytes += text.length;
        notifyAll();
    }

    /** Returns whether all has been written or dropped, waiting for that up to a limit. An interrupt stays pending. */
    synchronized boolean awaitEmpty(long timeoutNanos) {
        long deadlineNanos = System.nanoTime() + timeoutNanos;
        boolean interrupted = false;
        while (!isEmpty() && deadlineNanos - System.nanoTime() > 0) {
            try {
                TimeUnit.NANOSECONDS.timedWait(this, deadlineNanos - System.nanoTime());
            } catch (InterruptedException forTheCaller) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return isEmpty();
    }

    /** Returns why text was last dropped, if any ever was. */
    synchronized Optional<IOException> failure() {
        return Optional.ofNullable(failure);
    }

    private boolean isEmpty() {
        return waiting.isEmpty() && !writing;
    }

    private void writeForEver() {
        try {
            while (true) {
                writeNext();
            }
        } catch (InterruptedException ending) {
            Thread.currentThread().interrupt();
        }
    }

    private void writeNext() throws InterruptedException {
        byte[] text;
        long gapLines;
        synchronized (this) {
            writing = false;
            notifyAll();
            while (waiting.isEmpty()) {
                wait();
            }
            writing = true;
            text = removeOldest();
            gapLines = droppedLines;
            droppedLines = 0;
        }
        try {
            if (gapLines > 0) {
                stream.write(gapNotice.apply(gapLines).getBytes(UTF_8));
                gapLines = 0;
            }
            stream.write(text);
        } catch (IOException unwritten) {
            synchronized (this) {
                failure = unwritten;
                droppedLines += gapLines + lines(text);
            }
        }
    }

    private byte[] removeOldest() {
        byte[] oldest = waiting.remove();
        waitingBytes -= oldest.length;
        return oldest;
    }

    private static int lines(byte[] text) {
        int lines = 0;
        for (byte octet : text) {
            lines += octet == '\n' ? 1 : 0;
        }
        return lines;
    }
}
