package io.bmi160.input;

import static io.bmi160.input.RowBatcher.STREAMS;

import io.bmi160.api.SensorState;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.recording.Columns;
import io.bmi160.recording.timing.Survey;
import io.bmi160.runtime.Feeder;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.delivery.Batch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Plays a recording once, a batch each time that the listeners are idle. It is its own clock, which starts at the first row. */
final class FileFeeder implements Feeder, BusClock {
    private static final long NEVER = Long.MAX_VALUE;

    /** The last batch is empty and this far past the last row, so that whoever waits for more can finish. */
    private static final long AFTER_END_NANOS = 1_000_000_000;

    volatile OptionalLong endNanos = OptionalLong.empty();
    volatile Optional<String> failure = Optional.empty();
    volatile Optional<String> objection = Optional.empty();
    private final Sensor sensor;
    private final Path file;
    private final Columns columns;
    private final double[] shownRatesHz = new double[STREAMS.length];
    private volatile @Nullable RowBatcher batcher;
    private volatile long nowNanos;
    private boolean hasEnded;
    private boolean listenersAreIdle;

    FileFeeder(Sensor sensor, Path file, Columns columns) {
        this.columns = columns;
        this.sensor = sensor;
        this.file = file;
        sensor.board.setBus("the recording " + file);
    }

    /** Checks the whole file on the caller's thread, and has it played unless that has begun. */
    synchronized void start() throws IOException {
        try {
            if (batcher == null) {
                batcher = new RowBatcher(sensor.sensor(), new Survey(file, columns, false));
                failure = Optional.empty();
            }
        } catch (IOException unusable) {
            failure = Optional.ofNullable(unusable.getMessage());
            throw unusable;
        } finally {
            sensor.wake();
        }
    }

    boolean lacks(StreamType type) {
        RowBatcher rows = batcher;
        return rows != null && rows.survey.of(type).rows() == 0;
    }

    boolean lacksGravity() {
        RowBatcher rows = batcher;
        return rows != null && rows.survey.lacksGravity();
    }

    @Override
    public long step() {
        RowBatcher rows = batcher;
        if (rows == null) {
            sensor.lifeCycle.waitIn(SensorState.STARTING, failure.orElse(file + " plays when a command listens."));
            return NEVER;
        }
        if (listenersAreIdle) {
            listenersAreIdle = false;
            deliverNext(rows);
        }
        return hasEnded ? NEVER : nowNanos;
    }

    @Override
    public void stop() {
        Optional.ofNullable(batcher).ifPresent(RowBatcher::close);
    }

    @Override
    public BusClock clock() {
        return this;
    }

    @Override
    public long nanoTime() {
        return nowNanos;
    }

    @Override
    public long wallOffsetNanos() {
        RowBatcher rows = batcher;
        return rows == null ? 0 : rows.survey.firstNanos;
    }

    @Override
    public void parkUntil(long deadlineNanos) {
        listenersAreIdle = deadlineNanos != NEVER;
        if (hasEnded) {
            objection = Optional.of(file + " has been played. To play it again, add its configuration anew.");
        }
        if (deadlineNanos == NEVER) {
            LockSupport.park(this);
        }
    }

    @Override
    public boolean isVirtual() {
        return true;
    }

    private void deliverNext(RowBatcher rows) {
        Batch batch = rows.next();
        hasEnded = batch.frames() == 0;
        nowNanos = rows.newestNanos() + (hasEnded ? AFTER_END_NANOS : 0);
        if (rows.isUsedUp()) {
            failure = rows.failure();
            endNanos = OptionalLong.of(rows.newestNanos());
        }
        for (int i = 0; i < STREAMS.length; i++) {
            if (shownRatesHz[i] != batch.stream(STREAMS[i]).nominalRateHz) {
                shownRatesHz[i] = batch.stream(STREAMS[i]).nominalRateHz;
                sensor.board.setStream(STREAMS[i], shownRatesHz[i], 0, Collections.emptyMap());
            }
        }
        batch.stamp(this);
        // A stream may begin long after the others.
        sensor.lifeCycle.run();
        sensor.deliver(batch);
    }
}
