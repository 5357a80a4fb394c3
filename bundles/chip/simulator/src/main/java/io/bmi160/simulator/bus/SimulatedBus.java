package io.bmi160.simulator.bus;

import io.bmi160.api.StreamType;
import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.simulator.chip.Chip;
import io.bmi160.simulator.chip.ChipSpec;
import io.bmi160.simulator.motion.Replay;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The host's end of the wires: one connection at a time, whose transfers keep the caller for as long as they take. */
public final class SimulatedBus implements BusConnector {
    /** Parking for less than this oversleeps by more than the wait itself. */
    private static final long SHORTEST_PARK_NANOS = 50_000;

    /** Longer than a driver takes to try again. */
    private static final long OBJECTION_STANDS_NANOS = 8_000_000_000L;

    private final Chip chip;
    private final BusClock clock;
    private final String sensor;
    private final BusType type;
    private final int speedHz;
    private final boolean speedKnown;
    private final int maxReadBytes;
    private final int watchdogMillis;
    private final long hostDelayNanos;
    private final SplittableRandom delays;
    private final BusFaults faults = new BusFaults();
    private final Port port;
    private final SimulatedLines lines;
    private final AtomicReference<@Nullable Connection> current = new AtomicReference<>();
    private final AtomicLong transfers = new AtomicLong();
    private final AtomicLong bytes = new AtomicLong();
    private volatile boolean removed;
    private volatile @Nullable Replay guarded;
    private volatile @Nullable String objection;
    private volatile long objectedNanos;

    /** Wires a chip up. */
    public SimulatedBus(Chip chip, ChipSpec chipSpec, BusSpec spec, BusClock clock) {
        this.chip = chip;
        this.clock = clock;
        sensor = chipSpec.sensor;
        type = spec.type;
        speedHz = spec.speedHz;
        speedKnown = spec.speedKnown;
        maxReadBytes = spec.maxReadBytes;
        watchdogMillis = spec.watchdogMillis;
        hostDelayNanos = spec.hostDelayNanos;
        delays = new SplittableRandom(~chipSpec.seed);
        port = type == BusType.I2C ? new I2cPort(chip, spec, faults) : new SpiPort(chip, spec, faults);
        lines = new SimulatedLines(chip, clock, sensor, spec.wires);
    }

    @Override
    public String sensor() {
        return sensor;
    }

    @Override
    public String description() {
        String wiring = type == BusType.I2C ? "I2C" : type == BusType.SPI_3_WIRE ? "3-wire SPI" : "SPI";
        String speed = speedHz % 1_000_000 == 0 ? speedHz / 1_000_000 + " MHz" : Math.round(speedHz / 1e3) + " kHz";
        return "simulator, " + wiring + " at " + speed;
    }

    @Override
    public BusConnection open() throws BusException {
        Connection connection = new Connection();
        if (!current.compareAndSet(null, connection)) {
            throw new BusException("The simulated chip " + sensor + " is open already: give it one driver only");
        }
        if (removed) {
            connection.close();
            throw new BusException("The simulated chip " + sensor + " was shut down: use the one that replaces it");
        }
        return connection;
    }

    @Override
    public boolean isSimulated() {
        return true;
    }

    @Override
    public boolean lacksGyro() {
        Replay replay = guarded;
        return replay != null && replay.lacks(StreamType.GYRO);
    }

    @Override
    public BusClock clock() {
        return clock;
    }

    /** Closes the connection and the interrupt lines, and allows no others. */
    public void remove() {
        removed = true;
        current.set(null);
        synchronized (chip) {
            lines.remove();
        }
    }

    /** Fails each connection that streams at a rate at which the chip's replay would give false results, and returns that replay. */
    public @Nullable Replay guardReplay() {
        guarded = chip.stimulus().replay;
        return guarded;
    }

    /** Returns that cause, for as long as a driver keeps running into it. */
    public Optional<String> objection() {
        return Optional.ofNullable(objection)
                .filter(cause -> clock.nanoTime() - objectedNanos < OBJECTION_STANDS_NANOS);
    }

    public SimulatedLines lines() {
        return lines;
    }

    public BusFaults faults() {
        return faults;
    }

    public void strandOnHiddenPage() {
        port.strandOnHiddenPage();
    }

    public boolean isOpen() {
        return current.get() != null;
    }

    public long transfers() {
        return transfers.get();
    }

    public long bytes() {
        return bytes.get();
    }

    private long hostDelay() {
        return hostDelayNanos == 0 ? 0 : delays.nextLong(hostDelayNanos + 1);
    }

    private Optional<String> objectionTo(Replay replay, StreamType stream) {
        double rateHz = chip.streamedHz(stream);
        return rateHz == 0 ? Optional.empty() : replay.objection(stream, rateHz);
    }

    private final class Connection implements BusConnection {
        private @Nullable String refusal;

        @Override
        public BusType type() {
            return type;
        }

        @Override
        public int speedHz() {
            return speedKnown ? speedHz : 0;
        }

        @Override
        public int maxReadBytes() {
            synchronized (chip) {
                return faults.readLimitIsKnown ? Math.min(maxReadBytes, faults.readLimitBytes) : maxReadBytes;
            }
        }

        @Override
        public int watchdogMillis() {
            return watchdogMillis;
        }

        @Override
        public void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
            check(write, writeLength, read, readLength);
            transfers.incrementAndGet();
            bytes.addAndGet((long) writeLength + readLength);
            long heldNanos;
            synchronized (chip) {
                heldNanos = hostDelay() + faults.stallBeforeNanos;
                faults.stallBeforeNanos = 0;
            }
            waitUntil(clock.nanoTime() + heldNanos);
            requireOpen();
            // The bytes are played ahead of the clock, so that nobody waits while holding the chip.
            BusException failure = null;
            long returnNanos;
            synchronized (chip) {
                chip.advanceTo(clock.nanoTime());
                try {
                    port.transfer(write, writeLength, read, readLength);
                    if (readLength == 0) {
                        refuseUnfitRates();
                    }
                } catch (BusException failed) {
                    failure = failed;
                }
                returnNanos = chip.nowNanos() + hostDelay() + faults.stallAfterNanos;
                faults.stallAfterNanos = 0;
                lines.rouse();
            }
            waitUntil(returnNanos);
            if (failure != null) {
                throw failure;
            }
        }

        @Override
        public void close() {
            current.compareAndSet(this, null);
        }

        private void check(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
            if (writeLength < 0 || writeLength > write.length || readLength < 0 || readLength > read.length) {
                throw new IllegalArgumentException("Cannot write " + writeLength + " and read " + readLength
                        + " bytes with arrays of " + write.length + " and " + read.length);
            }
            requireOpen();
            synchronized (chip) {
                faults.readLimitIsKnown |= readLength > faults.readLimitBytes;
            }
            if (readLength > maxReadBytes()) {
                throw new BusException("The simulated bus cannot read " + readLength + " bytes in one transfer: read "
                        + maxReadBytes() + " at most");
            }
        }

        /** The reset keeps the replay from beginning, and lets the next connection try other rates. */
        private void refuseUnfitRates() throws BusException {
            Replay replay = guarded;
            if (replay == null) {
                return;
            }
            refusal = objectionTo(replay, StreamType.ACCEL)
                    .orElse(objectionTo(replay, StreamType.GYRO).orElse(null));
            if (refusal != null) {
                objectedNanos = clock.nanoTime();
                objection = refusal;
                chip.brownOut();
                chip.complaints.excuse();
                throw new BusException(refusal);
            }
            if (chip.streamedHz(StreamType.ACCEL) + chip.streamedHz(StreamType.GYRO) > 0) {
                objection = null;
            }
        }

        private void requireOpen() throws BusException {
            if (refusal != null) {
                throw new BusException(refusal);
            }
            if (current.get() != this) {
                throw new BusException("The connection to the simulated chip " + sensor + " is closed: open it again");
            }
        }

        private void waitUntil(long deadlineNanos) {
            boolean woken = false;
            for (long left = deadlineNanos - clock.nanoTime(); left > 0; left = deadlineNanos - clock.nanoTime()) {
                if (clock.isVirtual() || left > SHORTEST_PARK_NANOS) {
                    clock.parkUntil(deadlineNanos);
                    woken |= clock.nanoTime() < deadlineNanos;
                }
            }
            if (woken) {
                // A real transfer does not use up a wake-up that was meant for the caller.
                LockSupport.unpark(Thread.currentThread());
            }
        }
    }
}
