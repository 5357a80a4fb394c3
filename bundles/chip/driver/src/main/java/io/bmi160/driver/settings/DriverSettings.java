package io.bmi160.driver.settings;

import io.bmi160.api.StreamType;
import io.bmi160.support.config.ConfigValues;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One driver configuration. Immutable. */
public final class DriverSettings {
    /** The key that lets the driver run chips which only probably work like a BMI160. */
    public static final String ACCEPT_UNTESTED = "chip.accept.untested";

    private static final String POWER_KEY = "accel.power";
    private static final String HEADERLESS_KEY = "fifo.headerless";

    private final String sensor;
    private final boolean accelLowPower;
    private final StreamSettings accel;
    private final StreamSettings gyro;
    private final GyroSleep gyroSleep;
    private final InputPins inputs;
    private final boolean headerless;
    /** 0 if OIS is off. */
    private final int oisWires;

    private final Mount mount;
    private final long latencyNanos;
    private final boolean acceptsUntestedChips;
    private final Map<String, String> inForce;
    private @Nullable DriverSettings withoutGyro;
    public long calibrationId;
    public boolean hasOffsets;

    /** Reads the driver's keys. What is wrong with them is noted in {@code values}. */
    public DriverSettings(ConfigValues values) {
        sensor = values.sensor();
        accelLowPower = values.choice(POWER_KEY, "normal", Arrays.asList("normal", "low"), Function.identity())
                .equals("low");
        accel = StreamKeys.accel(values, accelLowPower);
        gyro = StreamKeys.gyro(values);
        gyroSleep = new GyroSleep(values);
        mount = values.parsed("mount", Mount.IDENTITY, Mount::parse);
        latencyNanos = TimeUnit.MILLISECONDS.toNanos(values.wholeNumber("latency.ms", 20, 0, 5000));
        headerless = values.flag(HEADERLESS_KEY, false);
        inputs = new InputPins(values, gyroSleep);
        boolean ois = values.flag("ois.enabled", false);
        int wires = values.choice("ois.wires", 4, Arrays.asList(4, 3), String::valueOf);
        oisWires = ois ? wires : 0;
        acceptsUntestedChips = values.flag(ACCEPT_UNTESTED, false);
        inForce = values.inForce();
        // A bad value stands in as its default, which would show as a contradiction that the user never wrote.
        if (values.problems().isEmpty()) {
            refusePowerContradictions(values);
            refuseFifoContradictions(values);
        }
    }

    private DriverSettings(DriverSettings configured, Mount mount, boolean gyroIsOff) {
        sensor = configured.sensor;
        accelLowPower = configured.accelLowPower;
        accel = configured.accel;
        gyro = gyroIsOff ? configured.gyro.off() : configured.gyro;
        gyroSleep = gyroIsOff ? new GyroSleep(new ConfigValues(Collections.emptyMap())) : configured.gyroSleep;
        inputs = configured.inputs;
        headerless = configured.headerless;
        oisWires = configured.oisWires;
        this.mount = mount;
        latencyNanos = configured.latencyNanos;
        acceptsUntestedChips = configured.acceptsUntestedChips;
        inForce = configured.inForce;
    }

    /** Returns these settings with another mounting in force. The keys stay as they were configured. */
    public DriverSettings withMount(Mount levelled) {
        return new DriverSettings(this, levelled, false);
    }

    /** Returns these settings with the gyroscope's stream off. It is always the same object, since changes are found by identity. */
    public synchronized DriverSettings withoutGyro() {
        if (withoutGyro == null) {
            withoutGyro = new DriverSettings(this, mount, true);
        }
        return withoutGyro;
    }

    /** Returns the sensor's name. */
    public String sensor() {
        return sensor;
    }

    /** Returns the settings of the accelerometer or the gyroscope. */
    public StreamSettings stream(StreamType type) {
        switch (type) {
            case ACCEL:
                return accel;
            case GYRO:
                return gyro;
            default:
                throw new IllegalArgumentException("The driver has no settings for " + type);
        }
    }

    boolean isAccelLowPower() {
        return accelLowPower;
    }

    /** Returns how the gyroscope rests. */
    public GyroSleep gyroSleep() {
        return gyroSleep;
    }

    /** Returns the pins that are inputs. */
    public InputPins inputs() {
        return inputs;
    }

    /** Returns whether the FIFO's frames come without headers. */
    public boolean isHeaderless() {
        return headerless;
    }

    /** Returns on how many wires a camera controller reads the gyroscope; 0 if none does. */
    public int oisWires() {
        return oisWires;
    }

    /** Returns the rotation from the chip's axes to the user's. */
    public Mount mount() {
        return mount;
    }

    /** Returns the longest time between two reads of the FIFO; 0 for a read at each sample. */
    public long latencyNanos() {
        return latencyNanos;
    }

    /** Returns the value of {@link #ACCEPT_UNTESTED}. */
    public boolean acceptsUntestedChips() {
        return acceptsUntestedChips;
    }

    /** Returns every key with its value. */
    public Map<String, String> inForce() {
        return inForce;
    }

    /** Returns the keys that shape a stream's frequency response, with their values. */
    public Map<String, String> filterKeys(StreamType type) {
        Map<String, String> keys = new LinkedHashMap<>(inForce);
        String prefix = type.name().toLowerCase(Locale.ROOT);
        keys.keySet().removeIf(key -> !key.matches(prefix + "\\.(filter|averaging|downsampling|power)"));
        return Collections.unmodifiableMap(keys);
    }

    private void refusePowerContradictions(ConfigValues values) {
        String cure = gyro.isOn()
                ? "gyro.rate.hz to 0"
                : gyroSleep.isFast()
                        ? GyroSleep.STANDBY_KEY + " to suspend"
                        : oisWires > 0 ? "ois.enabled to false" : "";
        if (accelLowPower && !cure.isEmpty()) {
            values.refuse(POWER_KEY, "the chip has low power only while its gyroscope is suspended, so set " + cure);
        }
        if (gyroSleep.triggerValue() != 0 && !gyro.isOn()) {
            values.refuse(GyroSleep.WAKE_KEY, "there is no stream to wake for, so set gyro.rate.hz above 0");
        } else if (gyroSleep.triggerValue() != 0 && oisWires > 0) {
            values.refuse(GyroSleep.WAKE_KEY, "with ois.enabled the gyroscope must not sleep, so use never");
        }
    }

    private void refuseFifoContradictions(ConfigValues values) {
        if (headerless && accel.isOn() && gyro.isOn() && accel.rate() != gyro.rate()) {
            values.refuse(HEADERLESS_KEY, "frames without headers are all alike, so give both sensors one rate");
        }
        if (headerless && gyroSleep.triggerValue() != 0) {
            values.refuse(
                    HEADERLESS_KEY, "only headers show that the gyroscope sleeps, so use false, or let it stay awake");
        }
        if (headerless && inputs.tagMask() != 0) {
            values.refuse(InputPins.TAGS_KEY, "tags travel in the headers, so set " + HEADERLESS_KEY + " to false");
        }
    }
}
