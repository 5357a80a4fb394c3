package io.bmi160.simulator;

import io.bmi160.api.PowerMode;
import io.bmi160.api.StreamType;
import io.bmi160.api.Vector3;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.simulator.bus.BusSpec;
import io.bmi160.simulator.bus.SimulatedBus;
import io.bmi160.simulator.bus.Wire;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.chip.ChipSpec;
import io.bmi160.simulator.chip.Nvm;
import io.bmi160.simulator.chip.OutsideSignals;
import io.bmi160.simulator.engine.Firings;
import io.bmi160.simulator.mag.Bmm150;
import io.bmi160.simulator.mag.Iron;
import io.bmi160.simulator.mag.Placement;
import io.bmi160.simulator.motion.Replay;
import io.bmi160.simulator.motion.Stimulus;
import io.bmi160.simulator.register.Reg;
import io.bmi160.simulator.register.Variant;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A BMI160 at the end of a bus. A driver reaches it through {@link #connector()} and {@link #interrupts()}; the other methods are for the
 * test, and any thread may call them. It has no thread of its own, and catches up with its clock when it is used.
 */
public final class SimulatedChip {
    private static final List<PowerMode> MODES_BY_PMU_STATUS =
            Arrays.asList(PowerMode.SUSPEND, PowerMode.NORMAL, PowerMode.LOW_POWER, PowerMode.FAST_STARTUP);

    private final BusClock clock;
    private final long builtNanos;
    private final Chip chip;
    private final SimulatedBus bus;
    private final Faults faults;
    private volatile Motion motion;
    private volatile Stimulus stimulus;

    private SimulatedChip(Builder builder) {
        clock = builder.clock == null ? new VirtualClock() : builder.clock;
        builtNanos = clock.nanoTime();
        motion = builder.motion;
        stimulus = stimulusOf(motion);
        chip = new Chip(builder.chip, stimulus, builtNanos);
        bus = new SimulatedBus(chip, builder.chip, builder.bus, clock);
        faults = new FaultInjector(chip, clock, bus);
    }

    /** Begins with a noisy BMI160 named imu0, lying still on 4-wire SPI at 10 MHz, in virtual time and with no drift. */
    public static Builder builder() {
        return new Builder();
    }

    /** Returns the way to the chip. */
    public BusConnector connector() {
        return bus;
    }

    /** Returns the way to the lines that {@link Builder#interruptLine} wired, which may be none. */
    public InterruptConnector interrupts() {
        return bus.lines();
    }

    /** Returns the level of an interrupt pin. One that the chip does not drive is high only if its line pulls it up. */
    public boolean pinIsHigh(InterruptPin pin) {
        return present(() -> bus.lines().isHigh(pin));
    }

    /** Returns whether the interrupt lines are open. */
    public boolean linesAreOpen() {
        return present(() -> bus.lines().isOpen());
    }

    /** Returns the host's clock. */
    public BusClock clock() {
        return clock;
    }

    /** Returns the ways to break things. */
    public Faults faults() {
        return faults;
    }

    /** Returns what the chip feels. */
    public Motion motion() {
        return motion;
    }

    /** Changes what the chip feels from now on. */
    public void setMotion(Motion motion) {
        Objects.requireNonNull(motion, "motion");
        change(() -> {
            stimulus.release();
            this.motion = motion;
            stimulus = stimulusOf(motion);
            chip.setStimulus(stimulus);
        });
    }

    /** Changes the distortion of the field from now on, as {@link Builder#iron} describes it. */
    public void setIron(Vector3 hardMicrotesla, double... soft) {
        Iron iron = new Iron(hardMicrotesla, soft);
        change(() -> chip.secondaryBus.setIron(iron));
    }

    /** Has another device drive a pin from now on, in place of any before it. */
    public void drivePin(InterruptPin pin, PinSignal signal) {
        Objects.requireNonNull(signal, "signal");
        rewire(pin, outside -> outside.connect(pin, signal::isHigh, signal::nextChangeNanos));
    }

    /** Ends {@link #drivePin}. An input that nothing drives reads low. */
    public void releasePin(InterruptPin pin) {
        rewire(pin, outside -> outside.release(pin));
    }

    /** Reads the pre-filtered angular rate in rad/s as a camera's stabiliser does. Outside OIS mode nothing answers. */
    public Optional<Vector3> readOis() {
        return present(chip::readOis);
    }

    /** Returns how often the PMU trigger has brought the gyroscope to normal mode, across resets. */
    public long gyroWakeUps() {
        return present(() -> chip.triggered(true));
    }

    /** Returns how often it has put the gyroscope to sleep. */
    public long gyroSleeps() {
        return present(() -> chip.triggered(false));
    }

    /**
     * Returns how long a sensor has been in a mode since the chip was built. A change counts for the old mode until it is
     * done. For the magnetometer, it is the mode of the secondary interface.
     */
    public Duration timeIn(StreamType type, PowerMode mode) {
        int code = MODES_BY_PMU_STATUS.indexOf(mode);
        return present(() -> Duration.ofNanos(chip.nanosIn(type, code)));
    }

    /** Returns when a replay ends, on the monotonic clock. That is known from its first sample on. */
    public OptionalLong replayEndNanos() {
        return present(() -> stimulus.endNanos());
    }

    /** Returns whether a replay has no values for a sensor, whose samples then mean nothing. */
    public boolean replayLacks(StreamType type) {
        return stimulus.lacks(type);
    }

    /** Returns why a replay ended early, which takes a file that changed or a failing disk. */
    public Optional<String> replayFailure() {
        return present(() -> stimulus.failure());
    }

    /** Takes the chip away for good: closes its connection and lines, stops its samples and closes a replay's file. */
    public void shutDown() {
        bus.remove();
        synchronized (chip) {
            chip.setPowered(false);
            chip.complaints.excuse();
            stimulus.release();
        }
    }

    /** Returns the first 100 things that the host did against the datasheet. A test should expect none. */
    public List<String> complaints() {
        return present(() -> chip.complaints.list());
    }

    /** Returns what a register would read, from 0 to 255, without the side effects of reading it. */
    public int peek(int register) {
        requireWithin("register", register, 0, Reg.COUNT - 1);
        return present(() -> chip.reader.peek(register));
    }

    /** Returns what a register of the BMM150 would read, likewise. In suspend all read 0. */
    public int peekMagnetometer(int register) {
        requireWithin("register", register, 0, 0xFF);
        return present(() -> chip.secondaryBus.peek(register, chip.nowNanos()));
    }

    /** Returns how many samples of a stream have gone into the FIFO, across resets. */
    public long made(StreamType type) {
        return present(() -> chip.made(type));
    }

    /**
     * Returns how often an engine has fired, across resets. A condition that lasts counts once, however often a cleared
     * flag comes back. An event counts even if its flag was still up, unless the latch blocks that engine.
     */
    public long fired(Engine engine) {
        return present(() -> chip.firings.count(Firings.Event.valueOf(engine.name())));
    }

    /** Returns when the last 4096 of those were, on the host's monotonic clock and oldest first. */
    public List<Long> firedNanos(Engine engine) {
        return present(() -> chip.firings.nanos(Firings.Event.valueOf(engine.name())));
    }

    /** Returns how many steps the counter has added, across wraps, clears and resets. A preset adds none. */
    public long stepsCounted() {
        return present(() -> chip.stepCounter().counted());
    }

    /** Sets the step count, from 0 to 65535, so that a short walk reaches the wrap. Enabling the counter may clear it. */
    public void presetStepCount(int count) {
        requireWithin("count", count, 0, 0xFFFF);
        change(() -> chip.stepCounter().preset(count));
    }

    /** Returns how many soft resets the chip has carried out. */
    public long softResets() {
        return present(chip.startUp::softResets);
    }

    /** Returns how many NVM writes have begun, failed ones included, across resets and replacements. */
    public long nvmWrites() {
        return present(() -> chip.procedures.nvm.writes());
    }

    /** Returns the 8 bytes that the next reset will load into 0x70 to 0x77. */
    public byte[] nvm() {
        return present(() -> chip.procedures.nvm.contents());
    }

    /** Returns how many transfers the host has begun. */
    public long transfers() {
        return bus.transfers();
    }

    /** Returns how many bytes those transfers were to write and read, not counting the I2C device address. */
    public long busBytes() {
        return bus.bytes();
    }

    /** Returns whether a connection is open. */
    public boolean isOpen() {
        return bus.isOpen();
    }

    private Stimulus stimulusOf(Motion motion) {
        Replay replay = motion instanceof Recorded ? ((Recorded) motion).replay : null;
        return new Stimulus(
                motion::acceleration,
                motion::angularRate,
                motion::magneticField,
                motion::temperatureCelsius,
                replay,
                builtNanos,
                this::setWallOffset);
    }

    private void setWallOffset(long offsetNanos) {
        if (clock instanceof VirtualClock) {
            ((VirtualClock) clock).stepWallClock(Duration.ofNanos(offsetNanos - clock.wallOffsetNanos()));
        }
    }

    private void rewire(InterruptPin pin, Consumer<OutsideSignals> how) {
        Objects.requireNonNull(pin, "pin");
        change(() -> {
            chip.rewire(how);
            bus.lines().rouse();
        });
    }

    private void change(Runnable action) {
        synchronized (chip) {
            chip.advanceTo(clock.nanoTime());
            action.run();
        }
    }

    private <T> T present(Supplier<T> fact) {
        synchronized (chip) {
            chip.advanceTo(clock.nanoTime());
            return fact.get();
        }
    }

    private static void requireWithin(String what, double value, long min, long max) {
        if (!(value >= min && value <= max)) {
            String shown = value == Math.rint(value) ? String.valueOf((long) value) : String.valueOf(value);
            throw new IllegalArgumentException(what + " = " + shown + " is not allowed: use " + min + " to " + max);
        }
    }

    /** Describes a chip. A value out of range throws {@link IllegalArgumentException} at once. */
    public static final class Builder {
        private static final long LARGEST_DRIFT_PPM = 200_000;
        private static final long LARGEST_OFFSET = 2000;

        private final ChipSpec chip = new ChipSpec();
        private final BusSpec bus = new BusSpec();
        private Motion motion = Motion.still();
        private @Nullable BusClock clock;

        private Builder() {}

        /** Names the sensor that the connector leads to. */
        public Builder sensor(String name) {
            chip.sensor = Objects.requireNonNull(name, "name");
            return this;
        }

        /** Chooses the wiring and its clock rate: from 10 kHz to 1 MHz for I2C, and to 10 MHz for SPI. */
        public Builder bus(BusType type, long hz) {
            requireWithin("hz", (double) hz, BusSpec.SLOWEST_HZ, BusSpec.fastestHz(type));
            bus.type = Objects.requireNonNull(type, "type");
            bus.speedHz = (int) hz;
            return this;
        }

        /** Keeps the connection from telling its speed, as most I2C adapters do. */
        public Builder speedUnknown() {
            bus.speedKnown = false;
            return this;
        }

        /** Limits what one transfer can read; 4096 bytes otherwise. */
        public Builder maxReadBytes(int bytes) {
            requireWithin("maxReadBytes", bytes, 1, Integer.MAX_VALUE);
            bus.maxReadBytes = bytes;
            return this;
        }

        /** Has the connection ask the driver for the chip's I2C watchdog: 1 or 50 ms, or 0 for none. */
        public Builder watchdogMillis(int millis) {
            if (millis != 0 && millis != 1 && millis != 50) {
                throw new IllegalArgumentException("watchdogMillis = " + millis + " is not allowed: use 0, 1 or 50");
            }
            bus.watchdogMillis = millis;
            return this;
        }

        /** Wires a pin to the host, which expects this polarity and drive. No pin is wired otherwise. */
        public Builder interruptLine(InterruptPin pin, boolean activeLow, boolean openDrain) {
            bus.wires.put(Objects.requireNonNull(pin, "pin"), new Wire(activeLow, openDrain));
            return this;
        }

        /** Keeps the chip silent for this long after a soft reset; 0.3 ms otherwise. Asking it meanwhile is allowed. */
        public Builder resetTime(Duration time) {
            chip.softResetNanos = nanosUpToAnHour("resetTime", time, Chip.RESET_NANOS, "0.3 ms");
            return this;
        }

        /** Sets the error of the chip's clock. Positive is fast. */
        public Builder driftPpm(double ppm) {
            requireWithin("driftPpm", ppm, -LARGEST_DRIFT_PPM, LARGEST_DRIFT_PPM);
            return driftPpm(seconds -> ppm);
        }

        /** Lets that error wander, as a function of the seconds since the chip was built. It is asked every 20 ms. */
        public Builder driftPpm(DoubleUnaryOperator ofSeconds) {
            chip.driftPpm = Objects.requireNonNull(ofSeconds, "ofSeconds");
            return this;
        }

        /** Adds to that error while the gyroscope is suspended, when the chip runs on an RC oscillator. */
        public Builder gyroOffDriftPpm(double ppm) {
            requireWithin("gyroOffDriftPpm", ppm, -LARGEST_DRIFT_PPM, LARGEST_DRIFT_PPM);
            chip.gyroOffDriftPpm = ppm;
            return this;
        }

        /** Holds the host for a random time up to this before each transfer, and independently after it. */
        public Builder hostDelay(Duration longest) {
            bus.hostDelayNanos = nanosUpToAnHour("hostDelay", longest, 0, "0");
            return this;
        }

        /** Switches noise, bias and gain error together. They are on otherwise. */
        public Builder noise(boolean on) {
            chip.noise = on;
            return this;
        }

        /** Multiplies the accelerometer's and the gyroscope's noise, which is the datasheet's typical one otherwise. */
        public Builder noiseFactor(double factor) {
            requireWithin("noiseFactor", factor, 0, 1000);
            chip.noiseFactor = factor;
            return this;
        }

        /** Gives the accelerometer exactly this bias, with noise on or off. */
        public Builder accelOffsetMg(double x, double y, double z) {
            chip.accelBiasMps2 = bias("accelOffsetMg", Motion.GRAVITY_MPS2 / 1000, x, y, z);
            return this;
        }

        /** Gives the gyroscope exactly this bias, with noise on or off. */
        public Builder gyroOffsetDps(double x, double y, double z) {
            chip.gyroBiasRadps = bias("gyroOffsetDps", Math.toRadians(1), x, y, z);
            return this;
        }

        /** Sets the 8 bytes behind 0x70 to 0x77. Otherwise they are a real chip's: 00 00 00 00 51 96 09 00. */
        public Builder nvm(int... bytes) {
            if (bytes.length != Nvm.BYTES) {
                throw new IllegalArgumentException("nvm has " + bytes.length + " bytes: give 8, for 0x70 to 0x77");
            }
            byte[] contents = new byte[Nvm.BYTES];
            for (int at = 0; at < Nvm.BYTES; at++) {
                requireWithin("nvm[" + at + "]", bytes[at], 0, at == 0 ? 0x0F : 0xFF);
                contents[at] = (byte) bytes[at];
            }
            chip.nvm = contents;
            return this;
        }

        /** Picks the specimen. In virtual time, the same seed and the same transfers give the same bytes. */
        public Builder seed(long seed) {
            chip.seed = seed;
            return this;
        }

        /** Sets register 0x00. An id from outside the BMI160's family makes another part, which must not be written. */
        public Builder chipId(int id) {
            requireWithin("chipId", id, 0, 0xFF);
            chip.chipId = id;
            return this;
        }

        /** Picks the other answer to some of the datasheet's open questions. */
        public Builder quirks(Set<Quirk> quirks) {
            chip.quirks = EnumSet.noneOf(Variant.class);
            quirks.forEach(quirk -> chip.quirks.add(Variant.valueOf(quirk.name())));
            return this;
        }

        /** Straps the BMM150 to an address from 0x10 to 0x13; 0x10 otherwise. */
        public Builder magnetometerAddress(int address) {
            if (address < 0x10 || address > 0x13) {
                throw new IllegalArgumentException(
                        "magnetometerAddress = " + Reg.hex(address) + " is not allowed: use 0x10 to 0x13");
            }
            chip.magAddress = address;
            return this;
        }

        /** Says along which of the BMI160's axes the BMM150's x, y and z point, as in {@code +y -x +z}. */
        public Builder magnetometerAxes(String axes) {
            chip.magPlacement = new Placement(axes);
            return this;
        }

        /** Has the BMM150 take this long from suspend to sleep; 3 ms otherwise. What is written meanwhile is lost. */
        public Builder magnetometerStartTime(Duration time) {
            chip.magStartNanos = nanosUpToAnHour("magnetometerStartTime", time, Bmm150.START_NANOS, "3 ms");
            return this;
        }

        /** Leaves the secondary bus empty, until {@link Faults#plugMagnetometer()}. */
        public Builder noMagnetometer() {
            chip.magPlugged = false;
            return this;
        }

        /** Puts another device on the secondary bus, in the BMM150's place. */
        public Builder secondaryDevice(SecondaryDevice device) {
            chip.secondaryDevice = new UserDevice(Objects.requireNonNull(device, "device"));
            return this;
        }

        /**
         * Distorts the field, along the BMI160's axes: the magnetometer feels soft × field + hard.
         *
         * @param soft a matrix as 9 numbers, row by row, or none for no soft iron
         */
        public Builder iron(Vector3 hardMicrotesla, double... soft) {
            chip.iron = new Iron(hardMicrotesla, soft);
            return this;
        }

        /** Sets what the chip feels. */
        public Builder motion(Motion motion) {
            this.motion = Objects.requireNonNull(motion, "motion");
            return this;
        }

        /** Sets the host's clock, such as {@link BusClock#system()}. Otherwise each chip gets a new virtual one. */
        public Builder clock(BusClock clock) {
            this.clock = Objects.requireNonNull(clock, "clock");
            return this;
        }

        /** Has every sample reported as it goes into the FIFO. */
        public Builder observer(SampleObserver observer) {
            chip.observer = Objects.requireNonNull(observer, "observer")::made;
            chip.tagObserver = observer::tagged;
            return this;
        }

        /** Makes a chip that has just powered up. The builder can be used again. */
        public SimulatedChip build() {
            return new SimulatedChip(this);
        }

        private static long nanosUpToAnHour(String what, Duration time, long leastNanos, String least) {
            if (time.compareTo(Duration.ofNanos(leastNanos)) < 0 || time.compareTo(Duration.ofHours(1)) > 0) {
                throw new IllegalArgumentException(
                        what + " = " + time + " is not allowed: use " + least + " to an hour");
            }
            return time.toNanos();
        }

        private static Vector3 bias(String what, double unit, double... axes) {
            for (double value : axes) {
                requireWithin(what, value, -LARGEST_OFFSET, LARGEST_OFFSET);
            }
            return new Vector3(axes[0] * unit, axes[1] * unit, axes[2] * unit);
        }
    }
}
