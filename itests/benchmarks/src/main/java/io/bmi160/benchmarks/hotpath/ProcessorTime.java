package io.bmi160.benchmarks.hotpath;

import io.bmi160.api.bus.BusConnection;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/** Compares the driver's processor time for a sample with that of a {@link RegisterPoller} on the same bus. */
public final class ProcessorTime {
    private static final Duration WARM_UP = Duration.ofSeconds(6);
    private static final Duration MEASURED = Duration.ofSeconds(6);

    private ProcessorTime() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        // Otherwise the first row would pay for the compiler's late start.
        DriverCost.measure(Wiring.SPI_TIMER, Meter.PROCESSOR_NANOS, WARM_UP, Duration.ofSeconds(10));
        System.out.println("| Wiring | Driver, µs a sample | Polling, µs a sample | Ratio | Lost |");
        for (Wiring wiring : Wiring.values()) {
            DriverCost driver = DriverCost.measure(wiring, Meter.PROCESSOR_NANOS, WARM_UP, MEASURED);
            double driverNanos = (double) driver.used() / driver.samples();
            double pollingNanos = pollingNanosPerSample(wiring);
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.2f | %.2f | %.2f | %d |%n",
                    wiring.label,
                    driverNanos / 1000,
                    pollingNanos / 1000,
                    driverNanos / pollingNanos,
                    driver.lost());
        }
    }

    private static double pollingNanosPerSample(Wiring wiring) throws IOException, InterruptedException {
        Board board = new Board(wiring, Meter.PROCESSOR_NANOS);
        // The poller uses no line, and a thread that watched one would be woken by each transfer.
        board.line.stop();
        try (BusConnection bus = board.bus().open()) {
            RegisterPoller poller = new RegisterPoller(bus, wiring.isI2c());
            // That is more passes than the driver gets to warm up.
            poller.run(Duration.ofSeconds(1));
            long before = board.used();
            long samples = poller.run(MEASURED);
            return (double) (board.used() - before) / samples;
        } finally {
            board.dismantle();
        }
    }
}
