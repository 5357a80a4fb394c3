package io.bmi160.driver.fifo;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusType;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.settings.DriverSettings;
import io.bmi160.driver.settings.Rate;
import io.bmi160.driver.time.SensorClock;
import io.bmi160.support.config.ConfigValues;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How fast some settings fill the FIFO, and what that asks of the host and the bus. Immutable. */
public final class FifoLoad {
    static final int CAPACITY_BYTES = 1024;
    /** Above this the FIFO may overflow before its first frame has been read. */
    static final int NEARLY_FULL_BYTES = CAPACITY_BYTES - 2 * FifoDecoder.LARGEST_FRAME_BYTES;

    /** The rest is for status reads, a fast chip clock and catching up after a delay. */
    private static final double MAX_BUS_SHARE = 0.9;

    static final String TOO_SLOW_WITHOUT_HEADERS =
            "The bus is too slow for fifo.headerless at this rate: the chip's clock and"
                    + " its fill level cannot both be read between two samples. Set it to false, lower the rate, or speed the bus up.";
    /** A frame may enter the FIFO a tick late, and the counter is rounded down. */
    static final int LATE_TICKS = 2;
    /** A read of the magnetometer takes six, and one of the accelerometer's internal samples sixteen. */
    private static final int MORE_LATE_TICKS = 30;
    /** From before the counter is latched until the fill level has been sent. */
    private static final int STATUS_BYTES = 14;

    private final int headerBytes;
    private final double accelHz;
    private final double gyroHz;
    private final double magHz;

    /** Works out the load of these settings, without a magnetometer. */
    public FifoLoad(DriverSettings settings) {
        this(settings, 0);
    }

    /** Works out the load of these settings and a magnetometer. */
    public FifoLoad(DriverSettings settings, double magHz) {
        this(settings.accel.rate.hz(), settings.gyro.rate.hz(), magHz, settings.isHeaderless ? 0 : 1);
    }

    private FifoLoad(double accelHz, double gyroHz, double magHz, int headerBytes) {
        this.headerBytes = headerBytes;
        this.accelHz = accelHz;
        this.gyroHz = gyroHz;
        this.magHz = magHz;
    }

    /** Returns the most that there can be on the way from this load to another. */
    public FifoLoad upTo(FifoLoad other) {
        return new FifoLoad(
                Math.max(accelHz, other.accelHz),
                Math.max(gyroHz, other.gyroHz),
                Math.max(magHz, other.magHz),
                Math.max(headerBytes, other.headerBytes));
    }

    /** Returns how long after its tick a sample may seem to enter the FIFO, on any chip that the driver can date. */
    public static int lateTicks(double byteNanos) {
        return usualLateTicks(byteNanos) + MORE_LATE_TICKS;
    }

    /** Returns that for a chip like the one that has been captured. The time frame may be latched a byte late. */
    public static int usualLateTicks(double byteNanos) {
        return LATE_TICKS + (int) (byteNanos / SensorClock.NOMINAL_TICK_NANOS);
    }

    /** Returns whether no stream is on. */
    public boolean isIdle() {
        return frameHz() == 0;
    }

    /** Returns how long the FIFO takes to become half full. */
    public long halfFullNanos() {
        return isIdle() ? Long.MAX_VALUE : (long) (CAPACITY_BYTES * 0.5e9 / bytesPerSecond());
    }

    /** Returns the time from one frame to the next; 0 if no stream is on. */
    public long framePeriodNanos() {
        return isIdle() ? 0 : (long) (1e9 / frameHz());
    }

    /**
     * Returns the fewest bytes that the frames of a span of time can take, counting at least one frame. A magnetometer
     * may be down, so it counts only if it is alone.
     */
    public int bytesWithin(long nanos) {
        if (isIdle()) {
            return CAPACITY_BYTES / 2;
        }
        double fasterHz = Math.max(accelHz, gyroHz);
        if (fasterHz == 0) {
            return (int) Math.max(1, nanos / framePeriodNanos()) * frameBytes();
        }
        int frames = (int) Math.max(1, nanos / (long) (1e9 / fasterHz));
        int withBoth = (int) (frames * Math.min(accelHz, gyroHz) / fasterHz);
        return frames * headerBytes + (frames + withBoth) * FrameRun.AXES_BYTES;
    }

    /**
     * Returns how long the FIFO may fill before a read begins, if reads are to end {@code intervalNanos} apart. The rest
     * of the interval goes into the read, in whole frames. {@code byteNanos} is 0 if the bus does not know its speed.
     */
    public long fillNanos(long intervalNanos, double byteNanos) {
        long readNanos = (long) (intervalNanos * busShare(byteNanos));
        return isIdle() ? intervalNanos : intervalNanos - readNanos / framePeriodNanos() * framePeriodNanos();
    }

    /** Returns whether this asks less of the bus than another, in bytes or in promptness. */
    public boolean isLighterThan(FifoLoad other) {
        return bytesPerSecond() < other.bytesPerSecond() || headerBytes > other.headerBytes;
    }

    /** Returns the cause and the cure if a bus says that it is too slow for this load, and else null. */
    public @Nullable String whyTooMuchFor(BusConnection bus) {
        if (bus.speedHz() == 0 || isIdle()) {
            return null;
        }
        double byteNanos = RegisterBus.byteNanos(bus);
        if (headerBytes == 0
                && SensorClock.mostTicksWithin(STATUS_BYTES * byteNanos) + usualLateTicks(byteNanos)
                        >= framePeriodTicks()) {
            return TOO_SLOW_WITHOUT_HEADERS;
        }
        int readBytes = Math.max(frameBytes(), Math.min(bus.maxReadBytes(), CAPACITY_BYTES));
        double usefulShare =
                (double) (readBytes - readBytes % frameBytes()) / (readBytes + RegisterBus.addressingBytes(bus));
        double available = usefulShare * 1e9 / byteNanos;
        return isTooMuchFor(available) ? whyTooMuchFor(bus, available) : null;
    }

    int framePeriodTicks() {
        return (int) Math.round(framePeriodNanos() / SensorClock.NOMINAL_TICK_NANOS);
    }

    /** Returns the length of a frame that has every stream which is on. */
    int frameBytes() {
        return headerBytes
                + (accelHz > 0 ? FrameRun.AXES_BYTES : 0)
                + (gyroHz > 0 ? FrameRun.AXES_BYTES : 0)
                + (magHz > 0 ? FrameRun.MAG_BYTES : 0);
    }

    /** Returns whether a bus that carries this much is too slow. */
    public boolean isTooMuchFor(double availableBytesPerSecond) {
        return bytesPerSecond() > MAX_BUS_SHARE * availableBytesPerSecond;
    }

    String whyTooMuchFor(BusConnection bus, double availableBytesPerSecond) {
        Rate fitting = Rate.OFF;
        for (Rate rate : Rate.values()) {
            FifoLoad capped = new FifoLoad(
                    Math.min(accelHz, rate.hz()), Math.min(gyroHz, rate.hz()), Math.min(magHz, rate.hz()), headerBytes);
            fitting = capped.isTooMuchFor(availableBytesPerSecond) ? fitting : rate;
        }
        return String.format(
                Locale.ROOT,
                "The bus is too slow: accel.rate.hz = %s and gyro.rate.hz = %s%s need %.1f kB/s, which is more than 90 %% of the %.1f kB/s that it carries."
                        + " Use rates of at most %s Hz, or speed the bus up%s.",
                ConfigValues.format(accelHz),
                ConfigValues.format(gyroHz),
                magHz > 0 ? " with a magnetometer at " + ConfigValues.format(magHz) + " Hz" : "",
                bytesPerSecond() / 1000,
                availableBytesPerSecond / 1000,
                fitting.label(),
                bus.type() == BusType.I2C
                        ? ": on a Raspberry Pi, add dtparam=i2c_arm_baudrate=400000 to /boot/firmware/config.txt and reboot"
                        : " with its key speed.hz");
    }

    /** Returns the part of its time that a bus spends on the frames. */
    double busShare(double byteNanos) {
        return Math.min(bytesPerSecond() / 1e9 * byteNanos, MAX_BUS_SHARE);
    }

    /** A slower stream shares its headers with the faster one. */
    double bytesPerSecond() {
        return frameHz() * headerBytes + (accelHz + gyroHz) * FrameRun.AXES_BYTES + magHz * FrameRun.MAG_BYTES;
    }

    private double frameHz() {
        return Math.max(Math.max(accelHz, gyroHz), magHz);
    }
}
