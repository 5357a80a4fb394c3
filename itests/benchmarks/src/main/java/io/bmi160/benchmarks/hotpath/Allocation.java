package io.bmi160.benchmarks.hotpath;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;

/** Counts the bytes allocated from the system calls to the listener. */
public final class Allocation {
    private Allocation() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println("| Wiring | Batches | Bytes in all | Bytes a batch | Lost |");
        for (Wiring wiring : Wiring.values()) {
            DriverCost cost =
                    DriverCost.measure(wiring, Meter.HEAP_BYTES, Duration.ofSeconds(2), Duration.ofSeconds(5));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %d | %d | %.1f | %d |%n",
                    wiring.label,
                    cost.batches(),
                    cost.used(),
                    (double) cost.used() / cost.batches(),
                    cost.lost());
        }
    }
}
