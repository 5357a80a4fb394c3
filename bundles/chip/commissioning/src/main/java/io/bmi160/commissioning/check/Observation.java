package io.bmi160.commissioning.check;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.SampleHandler;
import io.bmi160.api.commissioning.CommissioningException;
import io.bmi160.commissioning.Commissioner;
import io.bmi160.commissioning.measure.Series;
import io.bmi160.kit.result.BatchTimes;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** A few seconds of the sensor as it is configured. Its ends are marked from the stream, so virtual time repeats them. */
final class Observation implements SampleHandler {
    /** A sensor that has just started delivers before its filters have settled, and the datasheet gives no time. */
    static final double SETTLING_SECONDS = 0.5;

    private final Commissioner sensor;
    private final Recorded[] streams = {new Recorded(), new Recorded(), new Recorded()};
    private @Nullable Mark first;
    private @Nullable Mark last;
    private long settledNanos;

    Observation(Commissioner sensor) {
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
            stream(type).add(batch.stream(type), settledNanos, untilNanos);
        }
    }

    @Override
    public void onEnd() {
        last = new Mark(sensor);
    }

    Recorded stream(StreamType type) {
        return streams[type.ordinal()];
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
        return atEnd != null ? atEnd : sensor.jobs.inspect(ChipState::new);
    }

    /** Returns the share of the time that transfers took; NaN if that is not known. */
    double busShare() throws InterruptedException {
        ChipState atEnd = chipAt(last);
        ChipState atStart = chipAt(first);
        return atStart == null || atEnd == null ? Double.NaN : atEnd.busShareSince(atStart);
    }

    private @Nullable ChipState chipAt(@Nullable Mark mark) throws InterruptedException {
        return mark != null && sensor.jobs.await(mark.chip) && !mark.chip.isCompletedExceptionally()
                ? mark.chip.join()
                : null;
    }

    /** What one stream gave, with the rates and the range of its newest batch. */
    static final class Recorded {
        /** That many give the noise within 1 %. */
        private static final int MAX_SAMPLES = 4096;

        Series series = new Series();
        double rateHz;
        double range;
        private double nominalRateHz;

        /** Takes the samples between two times. New settings begin the series afresh. */
        void add(Samples samples, long fromNanos, long untilNanos) {
            if (samples.nominalRateHz() != nominalRateHz || samples.range() != range) {
                nominalRateHz = samples.nominalRateHz();
                range = samples.range();
                series = new Series();
            }
            rateHz = samples.size() > 0 ? samples.rateHz() : rateHz;
            for (int i = 0; i < samples.size() && series.size() < MAX_SAMPLES; i++) {
                if (samples.timeNanos(i) >= fromNanos && samples.timeNanos(i) < untilNanos) {
                    series.add(samples.x(i), samples.y(i), samples.z(i));
                }
            }
        }
    }

    private static final class Mark {
        final SensorStatus status;
        final CompletableFuture<ChipState> chip;

        Mark(Commissioner sensor) {
            status = sensor.chip.sensor().status();
            chip = sensor.jobs.inspectAsync(ChipState::new);
        }
    }
}
