package io.bmi160.simulator;

import io.bmi160.api.Vector3;
import io.bmi160.recording.Columns;
import io.bmi160.simulator.motion.Replay;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What the chip feels, along its own axes, as a function of the seconds since it was built. The chip asks thousands of
 * times for each simulated second and not strictly in order, which is why results go into an array of x, y and z.
 */
@ConsumerType
@FunctionalInterface
public interface Motion {
    /** One g in m/s². */
    double GRAVITY_MPS2 = 9.80665;

    /** The northward part of the Earth's field in the scenes, as in central Europe. */
    double NORTH_MICROTESLA = 20;

    /** Its upward part. It has no eastward one. */
    double UP_MICROTESLA = -44;

    /** Gives the acceleration in m/s². Lying face up, z is +1 g. */
    void acceleration(double seconds, double[] mps2);

    /** Gives the angular rate in rad/s; none unless overridden. */
    default void angularRate(double seconds, double[] radps) {
        Arrays.fill(radps, 0);
    }

    /** Gives the magnetic field in µT; unless overridden, the Earth's with x to the east, y north and z up. */
    default void magneticField(double seconds, double[] microtesla) {
        microtesla[0] = 0;
        microtesla[1] = NORTH_MICROTESLA;
        microtesla[2] = UP_MICROTESLA;
    }

    /** Returns the chip's temperature; 25 °C unless overridden. */
    default double temperatureCelsius(double seconds) {
        return 25;
    }

    /** Returns lying face up, at rest. */
    static Motion still() {
        return constant(new Vector3(0, 0, GRAVITY_MPS2), new Vector3(0, 0, 0));
    }

    /** Returns lying at rest, tipped the shortest way until this direction along the chip's axes points up. */
    static Motion still(Vector3 up) {
        return Constant.atRest(up);
    }

    /** Returns an unchanging acceleration in m/s² and angular rate in rad/s. */
    static Motion constant(Vector3 accel, Vector3 gyro) {
        return constant(accel, gyro, new Vector3(0, NORTH_MICROTESLA, UP_MICROTESLA));
    }

    /** Returns the same with a magnetic field of its own, in µT. */
    static Motion constant(Vector3 accel, Vector3 gyro, Vector3 field) {
        return new Constant(accel, gyro, field);
    }

    /**
     * Returns lying face up on a machine that shakes at one frequency. The amplitude is the peak along x; y gets half
     * of it and z a quarter. {@link Rotor} also changes its speed and develops faults.
     */
    static Motion machine(double frequencyHz, double amplitudeMps2) {
        return Rotor.of(frequencyHz, amplitudeMps2);
    }

    /**
     * Returns being turned about in a hand, with a tap, a double tap and a short fall in every 20 s. Gravity follows the
     * rotation, and the smallest ranges do not clip.
     */
    static Motion lively() {
        return Lively.inHand();
    }

    /** Returns the same with only short tips, and a small machine at 25 Hz, so that every part has something to show. */
    static Motion demo() {
        return Lively.demo();
    }

    /** Returns being turned every way at 116 °/s, as for calibrating a magnetometer. The field covers the sphere in 29 s. */
    static Motion tumble() {
        return new Tumble();
    }

    /** Returns being carried, face up, on an endless walk of 0.8 to 3 steps a second. */
    static Motion walk(double stepsPerSecond) {
        return walk(stepsPerSecond, 0, Long.MAX_VALUE);
    }

    /** Returns a walk of exactly so many steps, with rest before and after. It starts in the motion's own seconds. */
    static Motion walk(double stepsPerSecond, double startSeconds, long steps) {
        return new Walk(stepsPerSecond, startSeconds, steps);
    }

    /**
     * Returns a recording, which is read through once now and streamed later. Its first row is felt at the first sample
     * that goes into the FIFO or, while the FIFO is off, 0.25 s after the first sample that an engine gets. Its last row is
     * held after the end. The samples in its holes are lost, as in an overflow of the FIFO.
     * A {@link VirtualClock}'s wall time is set to the recording's own.
     *
     * @throws IOException if the file cannot be read, or its times are too uneven; the message names the cause
     */
    static Motion replay(Path file) throws IOException {
        return replay(file, "");
    }

    /**
     * Does the same for a file whose header does not say what its columns hold.
     *
     * @param columns as for {@code --columns}, such as {@code time=t:ms,accel=x/y/z:g}
     * @throws IllegalArgumentException if that is malformed
     */
    static Motion replay(Path file, String columns) throws IOException {
        return new Recorded(new Replay(file, new Columns(columns)));
    }
}
