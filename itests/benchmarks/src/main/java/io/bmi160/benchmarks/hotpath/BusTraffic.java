package io.bmi160.benchmarks.hotpath;

import io.bmi160.simulator.SimulatedChip;
import io.bmi160.testkit.SimulatedSensor;
import java.time.Duration;
import java.util.Locale;

/** Counts what crosses the bus in a minute of virtual time. */
public final class BusTraffic {
    private static final int PAYLOAD_BYTES = 12;

    private BusTraffic() {}

    public static void main(String[] arguments) {
        System.out.println("| Wiring | Bytes a sample | × the payload | Transfers a batch | Lost |");
        for (Wiring wiring : Wiring.values()) {
            SimulatedChip chip = wiring.chip().driftPpm(3000).build();
            Tally tally = new Tally();
            try (SimulatedSensor sensor =
                    new SimulatedSensor(chip).set(Wiring.KEYS).listen(tally)) {
                sensor.run(Duration.ofSeconds(1));
                tally.reset();
                long transfers = -chip.transfers();
                long bytes = -chip.busBytes();
                sensor.run(Duration.ofMinutes(1));
                transfers += chip.transfers();
                bytes += chip.busBytes() + transfers * wiring.addressBytes();
                double bytesPerSample = (double) bytes / tally.samples.get();
                System.out.printf(
                        Locale.ROOT,
                        "| %s | %.2f | %.3f | %.2f | %d |%n",
                        wiring.label,
                        bytesPerSample,
                        bytesPerSample / PAYLOAD_BYTES,
                        (double) transfers / tally.batches.get(),
                        tally.lost.get());
            }
        }
    }
}
