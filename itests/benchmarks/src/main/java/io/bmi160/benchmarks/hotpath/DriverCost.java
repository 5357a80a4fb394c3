package io.bmi160.benchmarks.hotpath;

import java.io.IOException;
import java.time.Duration;

/** What the chip's thread and a listener's thread used up together, and what they delivered for it. */
record DriverCost(long used, long samples, long batches, long lost) {
    static DriverCost measure(Wiring wiring, Meter meter, Duration warmUp, Duration duration)
            throws IOException, InterruptedException {
        Board board = new Board(wiring, meter);
        try {
            Tally tally = new Tally();
            board.attachDriver(tally);
            board.runDriver(warmUp);
            board.requireSoundDriver();
            tally.reset();
            long byListener = -meter.of(tally.threadId);
            long byDriver = -board.used();
            board.runDriver(duration);
            byDriver += board.used();
            byListener += meter.of(tally.threadId);
            board.requireSoundDriver();
            return new DriverCost(byDriver + byListener, tally.samples.get(), tally.batches.get(), tally.lost.get());
        } finally {
            board.dismantle();
        }
    }
}
