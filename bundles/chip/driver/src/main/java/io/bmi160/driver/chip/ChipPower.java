package io.bmi160.driver.chip;

import io.bmi160.driver.settings.StreamSettings;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The sensors' power modes. The chip runs one command at a time and the gyroscope needs 80 ms, in which the FIFO must
 * still be read. So a change is begun, and confirmed later.
 */
public final class ChipPower {
    public static final int SUSPEND = 0;
    public static final int NORMAL = 1;
    public static final int LOW_POWER = 2;
    public static final int FAST_STARTUP = 3;

    private static final int RESET_LATCH = 0xB1;
    private static final long FROM_FAST_STARTUP_NANOS = 10_300_000;
    private static final int ATTEMPTS = 3;
    /** The chip times its commands by its own clock, which may be slow. */
    private static final double TIME_MARGIN = 1.05;
    /** The length of a tick if the clock is as slow as the driver allows. */
    private static final long LONGEST_TICK_NANOS = 43_946;

    private final RegisterBus bus;
    private final Runnable onOscillatorChange;
    /** When each sensor was last seen to have left suspend, and to have begun to measure. */
    private final long[] poweredNanos = new long[ChipSensor.ALL.length];

    private final long[] measuringNanos = new long[ChipSensor.ALL.length];
    private final Set<ChipSensor> uncountedStarts = EnumSet.noneOf(ChipSensor.class);
    private int expectedStatus;
    private @Nullable ChipSensor changing;
    private int formerMode;
    private int wantedMode;
    private int attempts;
    private long readyNanos;
    private boolean unstartable;
    private boolean lastStartFailed;
    private boolean gyroTriggered;

    /**
     * Starts with everything suspended.
     *
     * @param onOscillatorChange told when the chip's clock may change its rate: the gyroscope drives it while it runs
     */
    public ChipPower(RegisterBus bus, Runnable onOscillatorChange) {
        this.bus = bus;
        this.onOscillatorChange = onOscillatorChange;
    }

    /** Returns whether a sensor measures, which it also does on its way between normal mode and low power. */
    public boolean isOn(ChipSensor sensor) {
        return sensor == changing ? measures(formerMode) && measures(wantedMode) : measures(mode(sensor));
    }

    /** Returns whether the accelerometer is in low power, or on its way there or back. */
    public boolean isAccelInLowPower() {
        return isOn(ChipSensor.ACCEL) && mode(ChipSensor.ACCEL) != NORMAL;
    }

    /** Returns whether the chip itself changes the gyroscope's mode, which is then known only as of the last check. */
    public boolean isGyroTriggered() {
        return gyroTriggered;
    }

    /** Notes whether the chip does that. */
    public void setGyroTriggered(boolean triggered) {
        gyroTriggered = triggered;
    }

    /** Returns a sensor's confirmed mode; suspend while it changes. */
    public int mode(ChipSensor sensor) {
        return sensor.modeIn(expectedStatus);
    }

    /** Returns how much longer a sensor that was started with these settings needs to settle. It reports its mode early. */
    public long unsettledNanos(ChipSensor sensor, StreamSettings settings) {
        long started = poweredNanos[sensor.ordinal()] + settings.startTicks(false) * LONGEST_TICK_NANOS;
        long filtered = measuringNanos[sensor.ordinal()] + settings.settlingTicks() * LONGEST_TICK_NANOS;
        long nowNanos = bus.nanoTime();
        return Math.max(started - nowNanos, filtered - nowNanos);
    }

    /** Returns for how many ticks a sensor's last start kept it unsettled; 0 if that has been asked before. */
    public long takeUnsettledTicks(ChipSensor sensor, StreamSettings settings) {
        boolean fromFastStartup = poweredNanos[sensor.ordinal()] != measuringNanos[sensor.ordinal()];
        return uncountedStarts.remove(sensor) ? settings.startTicks(fromFastStartup) : 0;
    }

    /** Returns whether a sensor is on its way into or out of measuring. */
    public boolean isStartingOrStopping() {
        return changing != null && !isOn(changing);
    }

    /** Returns whether the chip would drop a command now. */
    public boolean isBusy() {
        return changing != null && bus.nanoTime() - readyNanos < 0;
    }

    /** Clears all interrupt flags. The chip must not be busy. */
    public void resetLatch() throws IOException {
        bus.write(Register.CMD, RESET_LATCH);
    }

    /** Returns whether a change has been begun, and not yet confirmed. */
    public boolean isChanging() {
        return changing != null;
    }

    /** Returns when the change under way can be confirmed. */
    public long readyNanos() {
        return readyNanos;
    }

    /** Begins to change a sensor's mode. No other change may be under way. */
    public void begin(ChipSensor sensor, int mode) throws IOException {
        changing = sensor;
        formerMode = mode(sensor);
        wantedMode = mode;
        attempts = 0;
        unstartable = false;
        expect(sensor.withMode(expectedStatus, SUSPEND));
        noteOscillator(sensor);
        command(sensor);
    }

    /** Ends the change under way if its time is up and the chip has followed; repeats the command if it has not. */
    public void confirm() throws IOException {
        ChipSensor sensor = changing;
        if (sensor == null || unstartable || bus.nanoTime() - readyNanos < 0) {
            return;
        }
        if (sensor.modeIn(bus.read(Register.PMU_STATUS)) == wantedMode) {
            expect(sensor.withMode(expectedStatus, wantedMode));
            changing = null;
            long nowNanos = bus.nanoTime();
            if (formerMode == SUSPEND) {
                poweredNanos[sensor.ordinal()] = nowNanos;
            }
            if (!measures(formerMode)) {
                measuringNanos[sensor.ordinal()] = nowNanos;
                uncountedStarts.add(sensor);
            }
            lastStartFailed &= sensor != ChipSensor.GYRO || wantedMode == SUSPEND;
            noteOscillator(sensor);
        } else if (attempts < ATTEMPTS) {
            command(sensor);
        } else if (wantedMode != SUSPEND) {
            unstartable = true;
        } else {
            throw ChipFault.lasting(sensor.failure("does not stop"));
        }
    }

    /** Makes a change that is short enough to wait for, after any that is under way. */
    public void changeAndWait(ChipSensor sensor, int mode) throws IOException {
        while (changing != null || mode(sensor) != mode) {
            if (changing == null) {
                begin(sensor, mode);
            }
            while (isBusy()) {
                bus.clock.parkUntil(readyNanos);
            }
            confirm();
            if (unstartable) {
                throw ChipFault.lasting(
                        "The " + sensor.noun + " does not change its power mode. Check the chip's supply.");
            }
        }
    }

    /** Returns the sensor whose start has failed, and which holds up every other change until it is given up. */
    public @Nullable ChipSensor unstartableSensor() {
        return unstartable ? changing : null;
    }

    /** Sends that sensor back to suspend, so that it does not come on at some later time. */
    public void giveUpStart() throws IOException {
        ChipSensor sensor = changing;
        if (sensor != null) {
            lastStartFailed |= sensor == ChipSensor.GYRO;
            begin(sensor, SUSPEND);
        }
    }

    /** Takes note if PMU_STATUS shows that one sensor has stopped while another runs, which no reset does, or of a trigger's work. */
    void noteDropout(int pmuStatus) throws IOException {
        int gyroMode = ChipSensor.GYRO.modeIn(pmuStatus);
        if (gyroTriggered && gyroMode != mode(ChipSensor.GYRO)) {
            expect(ChipSensor.GYRO.withMode(expectedStatus, gyroMode));
            onOscillatorChange.run();
        }
        boolean oneOfTwo =
                changing == null && pmuStatus != 0 && pmuStatus != expectedStatus && (pmuStatus & ~expectedStatus) == 0;
        if (oneOfTwo && bus.read(Register.PMU_STATUS) == pmuStatus) {
            boolean gyroStopped = gyroMode != mode(ChipSensor.GYRO);
            expect(pmuStatus);
            if (gyroStopped) {
                onOscillatorChange.run();
            }
        }
    }

    /** Returns whether PMU_STATUS is as it was left, apart from a sensor that is changing its mode. */
    boolean matches(int pmuStatus) {
        ChipSensor sensor = changing;
        return (sensor == null ? pmuStatus : sensor.withMode(pmuStatus, SUSPEND)) == expectedStatus;
    }

    private void expect(int pmuStatus) {
        expectedStatus = pmuStatus;
        boolean awake = mode(ChipSensor.ACCEL) == NORMAL || mode(ChipSensor.GYRO) == NORMAL;
        bus.setPower(awake, awake || mode(ChipSensor.MAG) == NORMAL);
    }

    private void command(ChipSensor sensor) throws IOException {
        attempts++;
        try {
            bus.write(Register.CMD, sensor.commandFor(wantedMode));
        } finally {
            // A transfer that failed may still have started the command, and a second one would be dropped.
            boolean quick = formerMode == FAST_STARTUP && wantedMode == NORMAL && attempts == 1;
            readyNanos =
                    bus.nanoTime() + (long) ((quick ? FROM_FAST_STARTUP_NANOS : sensor.powerChangeNanos) * TIME_MARGIN);
        }
    }

    /** Futile attempts to start the gyroscope must not keep the accelerometer's times rough. */
    private void noteOscillator(ChipSensor sensor) {
        if (sensor == ChipSensor.GYRO && !lastStartFailed) {
            onOscillatorChange.run();
        }
    }

    private static boolean measures(int mode) {
        return mode == NORMAL || mode == LOW_POWER;
    }
}
