package io.bmi160.driver.acquisition;

import io.bmi160.api.Gap;
import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.driver.fifo.HeldSamples;
import io.bmi160.driver.fifo.SampleSink;
import io.bmi160.driver.plan.Plan;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.driver.time.SensorClock;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.runtime.delivery.Batch;
import io.bmi160.runtime.delivery.MagScaler;
import io.bmi160.runtime.delivery.Outages;
import io.bmi160.runtime.delivery.StreamBuffer;
import java.util.function.Consumer;

/**
 * Turns counts and ticks into batches in SI units and host time. It outlives resets of the chip, so it is also what
 * keeps times in order across an outage and counts what the outage cost.
 */
public final class BatchMaker implements SampleSink {
    private static final double SHORTEST_TICK_NANOS = SensorClock.NOMINAL_TICK_NANOS / 2;

    /** A little less than the tenth of a second between an idle chip's polls. */
    private static final long TELLING_NANOS = 90_000_000;

    private static final StreamType[] TYPES = StreamType.values();

    public final Outages outages;

    private final Batch batch;
    private final Consumer<Batch> consumer;
    final MagScaler magScaler = new MagScaler();
    private Mount mount = Mount.IDENTITY;
    private BusClock hostClock = BusClock.system();
    private SensorClock chipClock = new SensorClock();
    private long calibrationId;
    private boolean isCalibrated;
    private double wantedMagHz;
    private double sleepingGyroHz;
    private boolean hasDelivered;
    private boolean counterIsNew;
    private long previousTick;
    private long previousNanos;
    private long newestTick;

    /** Hands each batch to a consumer, for the length of the call. */
    public BatchMaker(String sensor, Consumer<Batch> consumer) {
        this.batch = new Batch(sensor);
        this.consumer = consumer;
        outages = new Outages(batch);
    }

    /** Changes over to a chip that has just been reset. */
    @SuppressWarnings("ReferenceEquality") // Two clocks have nothing in common unless they are the same.
    public void useClocks(BusClock host, SensorClock chip) {
        if (host != hostClock) {
            hasDelivered = false;
            outages.forget();
        }
        hostClock = host;
        chipClock = chip;
        counterIsNew = true;
        outages.setPaused(false);
    }

    /** Turns the following samples by a plan's mounting, and marks them with its calibration. */
    void useAxesOf(Plan plan) {
        mount = plan.mount;
        calibrationId = plan.calibrationId;
        isCalibrated = plan.calibration.storedOffsets.isPresent();
    }

    /**
     * Takes the pins that the following samples have tags of, and the rates to show for a magnetometer that is down and a
     * gyroscope that sleeps. The outage of a magnetometer that is wanted lasts until it streams.
     */
    void follow(Plan plan) {
        wantedMagHz = plan.sensor(StreamType.MAG).rate.hz();
        sleepingGyroHz = plan.gyroMaySleep() ? plan.sensor(StreamType.GYRO).rate.hz() : 0;
        for (StreamType type : TYPES) {
            batch.stream(type).taggedPins = plan.settings.inputs.tagMask;
        }
    }

    /** Gives the following batches this temperature. */
    public void setTemperatureCelsius(double temperatureCelsius) {
        batch.temperatureCelsius = temperatureCelsius;
    }

    @Override
    public void lost(StreamType type, Gap gap) {
        outages.addCounted(type, gap);
    }

    @Override
    public void samples(
            StreamType type, StreamSettings settings, HeldSamples held, int from, int count, long firstTick) {
        StreamBuffer stream = batch.stream(type);
        int period = settings.rate.periodTicks();
        stream.resize(count);
        if (stream.taggedPins != 0) {
            System.arraycopy(held.tags, from, stream.tags, 0, count);
        }
        stream.nominalRateHz = settings.rate.hz();
        stream.rateHz = 1e9 / (period * chipClock.tickNanos());
        stamp(stream, firstTick, period);
        if (type != StreamType.MAG) {
            stream.range = settings.range.limitSi;
            stream.calibrationId = calibrationId;
            stream.isCalibrated = isCalibrated;
            stream.setCounts(held.raw, from, settings.range.siPerCount(), mount);
        } else {
            magScaler.convert(held.raw, from, mount, calibrationId, stream);
        }
        if (count > 0) {
            outages.noteSamples(type);
            newestTick = Math.max(newestTick, firstTick + (count - 1L) * period);
        }
    }

    @Override
    public void endBatch(boolean reportGaps) {
        finish(batch.frames() > 0 || (reportGaps && batch.hasGap()));
    }

    /** Sends a batch without samples, unless another has just told the time. */
    public void tellTime() {
        if (Math.abs(hostClock.nanoTime() - batch.readNanos()) >= TELLING_NANOS) {
            finish(true);
        }
    }

    private void finish(boolean goesOut) {
        if (batch.frames() > 0) {
            previousNanos = notTooEarly(newestTick, chipClock.timeNanos(newestTick));
            previousTick = newestTick;
            hasDelivered = true;
        }
        if (goesOut) {
            StreamBuffer mag = batch.stream(StreamType.MAG);
            mag.nominalRateHz = mag.nominalRateHz > 0 ? mag.nominalRateHz : wantedMagHz;
            StreamBuffer gyro = batch.stream(StreamType.GYRO);
            gyro.nominalRateHz = gyro.nominalRateHz > 0 ? gyro.nominalRateHz : sleepingGyroHz;
            batch.stamp(hostClock);
            consumer.accept(batch);
        }
        batch.clear(!goesOut);
    }

    @Override
    public void counterStepped(long ticks) {
        previousTick += ticks;
        newestTick += ticks;
    }

    @Override
    public void outageBegan(StreamType type, StreamSettings settings, long lastTick) {
        if (hasDelivered) {
            outages.begin(type, chipClock.timeNanos(lastTick), settings.rate.periodTicks() * chipClock.tickNanos());
        }
    }

    @Override
    public void starting(StreamType type, long tick) {
        if (counterIsNew) {
            // A reset may or may not have cleared it.
            counterIsNew = false;
            previousTick = tick - 1;
            newestTick = previousTick;
        }
        outages.end(type, hostClock.nanoTime(), true);
    }

    /** Counts the outages of streams that will not start again. Without {@code reportNow} the gaps wait for a sample. */
    public void endOutages(boolean reportNow) {
        for (StreamType type : TYPES) {
            if (type != StreamType.MAG || wantedMagHz == 0) {
                outages.end(type, hostClock.nanoTime(), false);
            }
        }
        endBatch(reportNow);
    }

    /** Counts and reports every outage, since the sensor is about to stop. */
    public void endAllOutages() {
        outages.end(StreamType.MAG, hostClock.nanoTime(), false);
        endOutages(true);
    }

    private void stamp(StreamBuffer stream, long firstTick, int period) {
        chipClock.date(stream, firstTick, period);
        for (int i = 0; i < stream.size(); i++) {
            long allowed = notTooEarly(firstTick + (long) i * period, stream.timeNanos(i));
            if (allowed == stream.timeNanos(i)) {
                return;
            }
            stream.setTimeNanos(i, allowed);
        }
    }

    /** A better fit may move the line back. Times then advance at half speed until it has caught up with them. */
    private long notTooEarly(long tick, long fitted) {
        long earliest = previousNanos + (long) ((tick - previousTick) * SHORTEST_TICK_NANOS);
        return hasDelivered && fitted - earliest < 0 ? earliest : fitted;
    }
}
