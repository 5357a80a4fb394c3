package io.bmi160.driver.settings;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipSettings;

/** How the chip's three sensors are to run: the driver's settings, and what its features need besides. Immutable. */
public final class SensorPlan implements ChipSettings {
    private final DriverSettings settings;
    private final StreamSettings accel;
    private final StreamSettings gyro;
    private final StreamSettings mag;
    private final boolean gyroStandsBy;
    private final int triggerValue;

    /** Plans for these settings and needs. Without {@code mayTrigger}, the gyroscope stays awake. */
    public SensorPlan(DriverSettings settings, AccelNeed need, Rate magRate, boolean mayTrigger) {
        this.settings = settings;
        StreamSettings gyroStream = settings.stream(StreamType.GYRO);
        // The FIFO must stay readable, and writes quick, when the gyroscope falls asleep unannounced.
        boolean sleeps = settings.gyroSleep().triggerValue() != 0;
        accel = accelFor(settings.stream(StreamType.ACCEL), sleeps ? AccelNeed.NORMAL : need);
        gyro = settings.oisWires() > 0 && !gyroStream.isOn()
                ? new StreamSettings(Rate.HZ_100, Filter.NORMAL, gyroStream.range())
                : gyroStream;
        mag = new StreamSettings(magRate, Filter.NORMAL, Range.EXTERNAL);
        gyroStandsBy = settings.gyroSleep().isFast();
        triggerValue = mayTrigger ? settings.gyroSleep().triggerValue() : 0;
    }

    private SensorPlan(SensorPlan whole, StreamType off) {
        settings = whole.settings;
        accel = off == StreamType.ACCEL ? whole.accel.off() : whole.accel;
        gyro = off == StreamType.GYRO ? whole.gyro.off() : whole.gyro;
        mag = off == StreamType.MAG ? whole.mag.off() : whole.mag;
        gyroStandsBy = whole.gyroStandsBy && off != StreamType.GYRO;
        triggerValue = off == StreamType.MAG ? whole.triggerValue : 0;
    }

    /** Returns this plan with one sensor suspended. */
    public SensorPlan without(StreamType type) {
        return new SensorPlan(this, type);
    }

    /** Returns the driver's own settings. */
    public DriverSettings settings() {
        return settings;
    }

    /** Returns how a sensor measures, be it for its stream or for a feature. */
    public StreamSettings sensor(StreamType type) {
        return type == StreamType.ACCEL ? accel : type == StreamType.GYRO ? gyro : mag;
    }

    /** Returns whether a sensor's samples are to go through the FIFO. */
    public boolean isStreamed(StreamType type) {
        return sensor(type).isOn()
                && (type == StreamType.MAG || settings.stream(type).isOn());
    }

    /** Returns whether the accelerometer may sleep between its samples. */
    public boolean allowsLowPower() {
        return isAccelUndersampled()
                && (settings.isAccelLowPower() || !isStreamed(StreamType.ACCEL))
                && !gyro.isOn()
                && !gyroStandsBy;
    }

    /** Returns whether a gyroscope that does not measure is kept in fast start-up. */
    public boolean gyroStandsBy() {
        return gyroStandsBy;
    }

    /** Returns whether the chip may put the gyroscope to sleep by itself. */
    public boolean gyroMaySleep() {
        return triggerValue != 0;
    }

    /** Returns the value of PMU_TRIGGER. */
    public int triggerValue() {
        return triggerValue;
    }

    /** Returns whether each sample is to be read at the chip's data-ready signal, which then means just that. */
    public boolean usesDataReady() {
        return settings.latencyNanos() == 0 && feedsFifo(StreamType.ACCEL) && feedsFifo(StreamType.GYRO) && !mag.isOn();
    }

    @Override
    public double accelRateHz() {
        return accel.sensorRate().hz();
    }

    @Override
    public int accelRangeG() {
        return accel.range().nominal();
    }

    @Override
    public boolean isAccelUndersampled() {
        return accel.averaging() > 0;
    }

    @Override
    public Vector3 toUserAxes(Vector3 vector) {
        double[] xyz = {vector.x(), vector.y(), vector.z()};
        Mount mount = settings.mount();
        return new Vector3(mount.component(0, xyz), mount.component(1, xyz), mount.component(2, xyz));
    }

    private boolean feedsFifo(StreamType type) {
        return !sensor(type).isOn() || (isStreamed(type) && sensor(type).isPlain());
    }

    /** 50 Hz is what Android's context hub counts steps at. */
    private static StreamSettings accelFor(StreamSettings stream, AccelNeed need) {
        if (stream.isOn() || need == AccelNeed.NONE) {
            return stream;
        }
        return need == AccelNeed.LOW_POWER
                ? new StreamSettings(
                        Rate.HZ_50, Rate.HZ_50, Filter.NORMAL, StreamKeys.USUAL_AVERAGING, 1, stream.range())
                : new StreamSettings(Rate.HZ_100, Filter.NORMAL, stream.range());
    }
}
