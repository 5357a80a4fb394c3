package io.bmi160.driver.check;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.driver.job.DrivenSensor;
import io.bmi160.support.result.BatchTimes;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A few seconds of the sensor as it is configured. Its ends are marked from the stream, so virtual time repeats them. */
final class Observation implements SampleHandler {
    /** A sensor that has just started delivers before its filters have settled, and the datasheet gives no time. */
    static final double SETTLING_SECONDS = 0.5;

    private final DrivenSensor sensor;
    private final Series[] series = {new Series(), new Series(), new Series()};
    private @Nullable Mark first;
    private @Nullable Mark last;
    private long settledNanos;

    Observation(DrivenSensor sensor) {
        this.sensor = sensor;
    }

    @Override
    public void onSamples(SampleBatch batch, long untilNanos) {
        if (first == null) {
            first = new Mark(sensor);
            long startNanos = Math.min(batch.readNanos(), BatchTimes.oldestNanos(batch));
            settledNanos = startNanos + (long) (SETTLING_SECONDS * 1e9);
        }
        for (StreamType type : StreamType.values()) {
            series(type).add(batch.stream(type), settledNanos, untilNanos);
        }
    }

    @Override
    public void onEnd() {
        last = new Mark(sensor);
    }

    Series series(StreamType type) {
        return series[type.ordinal()];
    }

    /** Returns whether there was a stream to observe. */
    boolean tookPlace() {
        return first != null && last != null;
    }

    long lost() {
        return first == null || last == null ? 0 : last.status.lost() - first.status.lost();
    }

    long faults() {
        return first == null || last == null ? 0 : last.status.faults() - first.status.faults();
    }

    /** Returns the chip's state at the end, or else now. */
    ChipState chip() throws CommissioningException, InterruptedException {
        ChipState atEnd = chipAt(last);
        return atEnd != null ? atEnd : sensor.jobs().look(ChipState::new);
    }

    /** Returns the share of the time that transfers took; NaN if that is not known. */
    double busShare() throws InterruptedException {
        ChipState atEnd = chipAt(last);
        ChipState atStart = chipAt(first);
        return atStart == null || atEnd == null ? Double.NaN : atEnd.busShareSince(atStart);
    }

    private @Nullable ChipState chipAt(@Nullable Mark mark) throws InterruptedException {
        return mark != null && sensor.jobs().await(mark.chip) && !mark.chip.isCompletedExceptionally()
                ? mark.chip.join()
                : null;
    }

    private static final class Mark {
        final SensorStatus status;
        final CompletableFuture<ChipState> chip;

        Mark(DrivenSensor sensor) {
            status = sensor.status();
            chip = sensor.jobs().lookSoon(ChipState::new);
        }
    }
}
