package io.bmi160.benchmarks.hotpath;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;

/** Times the way from the chip's watermark edge to the listener's call, beyond the time that the bytes take on the wire. */
public final class InterruptLatency {
    private record Call(long readNanos, long calledNanos) {}

    private InterruptLatency() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        System.out.println(
                "| Wiring | Batches | Without an edge | On the wire, ms | Beyond that: median | 99 % | Worst | A sleeper, 99 % |");
        measure(Wiring.SPI_INTERRUPT);
        measure(Wiring.I2C_INTERRUPT);
    }

    private static void measure(Wiring wiring) throws IOException, InterruptedException {
        List<Call> calls = Collections.synchronizedList(new ArrayList<>());
        Board board = new Board(wiring, Meter.HEAP_BYTES);
        Sleeper sleeper = new Sleeper();
        try {
            board.attachDriver(batch -> calls.add(new Call(batch.readNanos(), System.nanoTime())));
            board.runDriver(Duration.ofSeconds(5));
            calls.clear();
            sleeper.start();
            board.runDriver(Duration.ofSeconds(25));
            board.requireSoundDriver();
        } finally {
            board.dismantle();
        }
        // The last batch is what was left when the driver stopped.
        report(wiring, board, calls.subList(0, calls.size() - 1), sleeper.stop());
    }

    private static void report(Wiring wiring, Board board, List<Call> calls, List<Long> sleeperNanos) {
        List<Long> onWire = new ArrayList<>();
        List<Long> beyond = new ArrayList<>();
        for (int i = 1; i < calls.size(); i++) {
            Call call = calls.get(i);
            Long edgeNanos = board.line.edgesNanos.higher(calls.get(i - 1).readNanos());
            if (edgeNanos != null && edgeNanos < call.readNanos()) {
                long wireNanos = board.devices.transfers.stream()
                        .filter(transfer ->
                                transfer.startNanos() >= edgeNanos && transfer.startNanos() < call.readNanos())
                        .mapToLong(transfer -> wiring.wireNanos(transfer.bytes()))
                        .sum();
                onWire.add(wireNanos);
                beyond.add(call.calledNanos() - edgeNanos - wireNanos);
            }
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %d | %.2f | %.2f | %.2f | %.2f | %.2f |%n",
                wiring.label,
                calls.size() - 1,
                calls.size() - 1 - beyond.size(),
                millisAt(0.5, onWire),
                millisAt(0.5, beyond),
                millisAt(0.99, beyond),
                millisAt(1, beyond),
                millisAt(0.99, sleeperNanos));
    }

    private static double millisAt(double share, List<Long> nanos) {
        Collections.sort(nanos);
        return nanos.get((int) Math.ceil(share * nanos.size()) - 1) / 1e6;
    }
}
