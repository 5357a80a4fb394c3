package io.bmi160.driver.plan;

import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.feature.AccelNeed;
import io.bmi160.api.feature.ChipSettings;
import io.bmi160.driver.calibration.Calibration;
import io.bmi160.driver.chip.Register;
import io.bmi160.driver.fifo.FifoLoad;
import io.bmi160.driver.fifo.SleepGate;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Filter;
import io.bmi160.driver.settings.GyroSleep;
import io.bmi160.driver.settings.Range;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.settings.StreamSettings;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.support.config.Value;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that the chip is to be brought to. Two plans are equal if changing from one to the other would change nothing. Immutable. */
public final class Plan extends Value implements ChipSettings {
    public final DriverSettings settings;
    public final Calibration calibration;
    /** The configured mounting with the level in it. */
    public final Mount mount;

    public final long calibrationId;
    /** What each feature that runs has declared, the oldest first. */
    public final Map<Planner.Feature, FeatureDemands> accepted;
    /** Why each of the others idles. */
    public final Map<Planner.Feature, String> refused;
    /** The accepted demands as one. */
    public final FeatureDemands demands = new FeatureDemands();
    /** How fast the FIFO fills with every stream running. */
    public final FifoLoad load;
    /** Whether a gyroscope that does not measure is kept in fast start-up. */
    public final boolean gyroStandsBy;
    /** The value of PMU_TRIGGER. */
    public final int triggerValue;
    /** Why the gyroscope cannot sleep as it is configured to, or null. */
    public final @Nullable String whyNoTrigger;

    private final AccelNeed need;
    private final Set<StreamType> suspended;
    private final StreamSettings[] sensors;

    Plan(
            DriverSettings settings,
            Calibration calibration,
            AccelNeed need,
            Map<Planner.Feature, FeatureDemands> accepted,
            Map<Planner.Feature, String> refused,
            Set<StreamType> suspended) {
        this.settings = settings;
        this.calibration = calibration;
        this.need = need;
        this.accepted = accepted;
        this.refused = refused;
        this.suspended = suspended;
        mount = calibration.applyTo(settings.mount);
        calibrationId = calibration.id(settings.mount);
        accepted.values().forEach(demands::add);
        if (settings.oisWires > 0) {
            demands.register(Register.IF_CONF, FeatureDemands.openBits(Register.IF_CONF), FeatureDemands.OIS_MODE);
        }
        load = new FifoLoad(settings, demands.magRate.hz());

        GyroSleep sleep = settings.gyroSleep;
        sensors = new StreamSettings[] {
            // The FIFO must stay readable, and writes quick, when the gyroscope falls asleep unannounced.
            atLeast(settings.accel, sleep.triggerValue() != 0 ? AccelNeed.NORMAL : need),
            atLeast(settings.gyro, settings.oisWires > 0 ? AccelNeed.NORMAL : AccelNeed.NONE),
            new StreamSettings(demands.magRate, Filter.NORMAL, Range.EXTERNAL)
        };
        suspended.forEach(type -> sensors[type.ordinal()] = sensors[type.ordinal()].off());
        gyroStandsBy = sleep.isFast && !suspended.contains(StreamType.GYRO);
        whyNoTrigger = whyNoTrigger(sleep, demands);
        boolean bothRun = !suspended.contains(StreamType.ACCEL) && !suspended.contains(StreamType.GYRO);
        triggerValue = whyNoTrigger == null && bothRun ? sleep.triggerValue() : 0;
    }

    /** Returns this plan with one more sensor suspended. */
    public Plan without(StreamType type) {
        Set<StreamType> more = EnumSet.of(type);
        more.addAll(suspended);
        return new Plan(settings, calibration, need, accepted, refused, more);
    }

    /** Returns how a sensor measures, be it for its stream or for a feature. */
    public StreamSettings sensor(StreamType type) {
        return sensors[type.ordinal()];
    }

    /** Returns whether a sensor's samples are to go through the FIFO. */
    public boolean isStreamed(StreamType type) {
        return sensor(type).isOn()
                && (type == StreamType.MAG || settings.stream(type).isOn());
    }

    /** Returns whether the accelerometer may sleep between its samples. */
    public boolean allowsLowPower() {
        return isAccelUndersampled()
                && (settings.accelLowPower || !isStreamed(StreamType.ACCEL))
                && !sensor(StreamType.GYRO).isOn()
                && !gyroStandsBy;
    }

    /** Returns whether the chip may put the gyroscope to sleep by itself. */
    public boolean gyroMaySleep() {
        return triggerValue != 0;
    }

    /** Returns the longest time between two reads of the FIFO; 0 for a read at each sample. */
    public long latencyNanos() {
        return Math.min(settings.latencyNanos, gyroMaySleep() ? SleepGate.pollNanos(gyroStandsBy) : Long.MAX_VALUE);
    }

    /** Returns whether each sample is to be read at the chip's data-ready signal, which then means just that. */
    public boolean usesDataReady() {
        return settings.latencyNanos == 0
                && feedsFifo(StreamType.ACCEL)
                && feedsFifo(StreamType.GYRO)
                && !demands.hasMag();
    }

    @Override
    public double accelRateHz() {
        return sensor(StreamType.ACCEL).sensorRate.hz();
    }

    @Override
    public int accelRangeG() {
        return sensor(StreamType.ACCEL).range.nominal;
    }

    @Override
    public boolean isAccelUndersampled() {
        return sensor(StreamType.ACCEL).averaging > 0;
    }

    @Override
    public Vector3 toUserAxes(Vector3 vector) {
        double[] xyz = {vector.x(), vector.y(), vector.z()};
        return new Vector3(mount.component(0, xyz), mount.component(1, xyz), mount.component(2, xyz));
    }

    /** All else follows from these, or does not reach the chip. */
    @Override
    protected List<Object> parts() {
        return Arrays.asList(settings, calibration, need, accepted, suspended);
    }

    private boolean feedsFifo(StreamType type) {
        return !sensor(type).isOn() || (isStreamed(type) && sensor(type).isPlain());
    }

    /** A sensor whose stream is off may still have to run. 50 Hz is what Android's context hub counts steps at. */
    private static StreamSettings atLeast(StreamSettings stream, AccelNeed need) {
        if (stream.isOn() || need == AccelNeed.NONE) {
            return stream;
        }
        return need == AccelNeed.LOW_POWER
                ? new StreamSettings(
                        Rate.HZ_50, Rate.HZ_50, Filter.NORMAL, StreamSettings.USUAL_AVERAGING, 1, stream.range)
                : new StreamSettings(Rate.HZ_100, Filter.NORMAL, stream.range);
    }

    private static @Nullable String whyNoTrigger(GyroSleep sleep, FeatureDemands registers) {
        boolean lacksAnyMotion = sleep.wakesOnMotion() && !registers.hasAnyMotion();
        if (!lacksAnyMotion && !(sleep.sleepsAtRest() && !registers.hasNoMotion())) {
            return null;
        }
        return "The gyroscope stays awake, since " + (lacksAnyMotion ? "gyro.wake.on" : "gyro.sleep.on")
                + " needs an engine that does not run. Set " + (lacksAnyMotion ? "any" : "no")
                + ".motion.enabled to true in io.bmi160.events.";
    }
}
