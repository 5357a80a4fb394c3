package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.linux.Block;
import io.bmi160.linux.Kernel;
import java.io.UncheckedIOException;
import java.util.NavigableSet;
import java.util.concurrent.ConcurrentSkipListSet;

/** A thread that writes each edge of a simulated line into a named pipe, as the kernel would report it on a GPIO line. */
final class EdgePipe {
    static final String PATH = "/edges";

    private static final int EVENT_BYTES = 48;
    private static final int EVENT_LINE_SEQUENCE = 20;
    private static final long WAIT_NANOS = 100_000_000;

    /** When the chip made each edge. */
    final NavigableSet<Long> edgesNanos = new ConcurrentSkipListSet<>();

    private final Thread thread;
    private volatile boolean stopped;

    EdgePipe(Kernel kernel, InterruptLines lines) {
        thread = new Thread(() -> forward(kernel, lines), "edges");
        thread.setDaemon(true);
        thread.start();
    }

    void stop() throws InterruptedException {
        stopped = true;
        thread.join();
    }

    private void forward(Kernel kernel, InterruptLines lines) {
        int pipe = kernel.open(PATH);
        Block event = kernel.allocate(EVENT_BYTES);
        try (lines) {
            for (long seen = 0; !stopped; seen = lines.edges(InterruptPin.INT1)) {
                lines.await(System.nanoTime() + WAIT_NANOS);
                if (lines.edges(InterruptPin.INT1) != seen) {
                    long edgeNanos = lines.lastEdgeNanos(InterruptPin.INT1);
                    event.bytes().putLong(0, edgeNanos).putInt(EVENT_LINE_SEQUENCE, (int)
                            lines.edges(InterruptPin.INT1));
                    kernel.write(pipe, event.address(), EVENT_BYTES);
                    edgesNanos.add(edgeNanos);
                }
            }
        } catch (BusException failure) {
            throw new UncheckedIOException(failure);
        } finally {
            kernel.close(pipe);
            kernel.free(event);
        }
    }
}
