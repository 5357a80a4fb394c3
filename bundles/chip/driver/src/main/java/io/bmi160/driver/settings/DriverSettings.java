package io.bmi160.driver.settings;

import io.bmi160.api.StreamType;
import io.bmi160.runtime.axes.Mount;
import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.config.Part;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The keys of {@code io.bmi160.driver}. Immutable. */
public final class DriverSettings {
    public static final String PID = "io.bmi160.driver";
    public static final Part<DriverSettings> PART = new Part<>(
            PID,
            "BMI160 driver",
            "Streams one BMI160. It needs a bus with the same sensor name. Changes apply while samples flow.",
            DriverSettings::new);
    /** The key that lets the driver run chips which only probably work like a BMI160. */
    public static final String ACCEPT_UNTESTED = "chip.accept.untested";

    private static final String POWER_KEY = "accel.power";
    private static final String HEADERLESS_KEY = "fifo.headerless";

    public final String sensor;
    public final StreamSettings accel;
    public final boolean accelLowPower;
    public final StreamSettings gyro;
    public final GyroSleep gyroSleep;
    public final InputPins inputs;
    public final Mount mount;
    /** The longest time between two reads of the FIFO; 0 for a read at each sample. */
    public final long latencyNanos;

    public final boolean isHeaderless;
    /** On how many wires a camera controller reads the gyroscope; 0 if none does. */
    public final int oisWires;

    public final boolean acceptsUntestedChips;
    /** Every key with its value. */
    public final Map<String, String> inForce;

    /** Reads the keys. What is wrong with them is noted in {@code values}. */
    public DriverSettings(ConfigValues values) {
        sensor = values.sensor("Joins this driver to the bus and the other parts that have the same name.");
        StreamKeys accelKeys = StreamKeys.ofAccel(values);
        accelLowPower = values.key(POWER_KEY, "Accelerometer power")
                .about("In low power it sleeps between samples. That needs the gyroscope suspended and at most 400 Hz.")
                .labels("Normal", "Low")
                .choice(false, Arrays.asList(false, true), low -> low ? "low" : "normal");
        accel = accelKeys.accel(accelLowPower);
        gyro = StreamKeys.ofGyro(values).gyro();
        gyroSleep = new GyroSleep(values);
        inputs = new InputPins(values, gyroSleep);
        mount = values.key("mount", "Mounting")
                .about("The chip's axis for each of your x, y and z, such as -y,x,z. Or a rotation matrix by rows,"
                        + " such as 0,-1,0; 1,0,0; 0,0,1.")
                .parsed(Mount.IDENTITY, Mount::parse);
        latencyNanos = TimeUnit.MILLISECONDS.toNanos(values.key("latency.ms", "Latency (ms)")
                .about("The longest time that samples wait in the chip. Its FIFO is also read when half full."
                        + " 0 reads each sample when it is ready.")
                .wholeNumber(20, 0, 5000));
        isHeaderless = values.key(HEADERLESS_KEY, "FIFO without headers")
                .about("Saves a byte in each frame. All streams then need one rate, and there are no tags.")
                .flag(false);
        boolean ois = values.key("ois.enabled", "OIS")
                .about("Lets a camera controller read the gyroscope on the secondary pins. It needs the host on I2C,"
                        + " and excludes a magnetometer.")
                .flag(false);
        int wires = values.key("ois.wires", "OIS wires")
                .about("The wires of the camera controller's SPI.")
                .choice(4, 4, 3);
        oisWires = ois ? wires : 0;
        acceptsUntestedChips = values.key(ACCEPT_UNTESTED, "Accept untested chips")
                .about("Also runs chips with the ids 0xD0 and 0xD2 (BMI168), which probably work like a BMI160.")
                .flag(false);
        inForce = values.inForce();

        // A bad value stands in as its default, which would show as a contradiction that the user never wrote.
        if (values.problems().isEmpty()) {
            refusePowerContradictions(values);
            refuseFifoContradictions(values);
        }
    }

    /** Returns these settings for a gyroscope that is to stay off. */
    public DriverSettings withoutGyro() {
        Map<String, String> keys = new HashMap<>(inForce);
        keys.keySet().removeIf(key -> key.startsWith("gyro.") && !key.equals("gyro.range.dps"));
        keys.put("gyro.rate.hz", "0");
        return new DriverSettings(new ConfigValues(keys));
    }

    /** Returns the settings of the accelerometer or the gyroscope. */
    public StreamSettings stream(StreamType type) {
        return type == StreamType.ACCEL ? accel : gyro;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DriverSettings && inForce.equals(((DriverSettings) other).inForce);
    }

    @Override
    public int hashCode() {
        return inForce.hashCode();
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
                : gyroSleep.isFast ? GyroSleep.STANDBY_KEY + " to suspend" : oisWires > 0 ? "ois.enabled to false" : "";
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
        if (isHeaderless && accel.isOn() && gyro.isOn() && accel.rate != gyro.rate) {
            values.refuse(HEADERLESS_KEY, "frames without headers are all alike, so give both sensors one rate");
        }
        if (isHeaderless && gyroSleep.triggerValue() != 0) {
            values.refuse(
                    HEADERLESS_KEY, "only headers show that the gyroscope sleeps, so use false, or let it stay awake");
        }
        if (isHeaderless && inputs.tagMask != 0) {
            values.refuse(InputPins.TAGS_KEY, "tags travel in the headers, so set " + HEADERLESS_KEY + " to false");
        }
    }
}
