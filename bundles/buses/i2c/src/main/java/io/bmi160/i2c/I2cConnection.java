package io.bmi160.i2c;

import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.BusType;
import io.bmi160.api.bus.NoAnswerException;
import io.bmi160.linux.Errno;
import io.bmi160.linux.ReadLimit;
import io.bmi160.linux.Scope;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** An open address. No transfer is repeated, not even after a signal, since it may have eaten from the FIFO. */
final class I2cConnection implements BusConnection {
    /** An adapter waits longer than this for a line that is held low: Linux's default is a second. */
    private static final long QUICK_TIMEOUT_NANOS = 50_000_000;
    /** An SMBus block. No adapter times out on that for its length. */
    private static final int SHORT_READ_BYTES = 32;

    private final Scope scope;
    private final Transport transport;
    private final ReadLimit limit;
    private final I2cSettings settings;
    private final int speedHz;
    private final String place;
    private final Supplier<String> adviceIfAbsent;
    private final LongSupplier nanoClock;
    private boolean answered;

    I2cConnection(
            Scope scope,
            Transport transport,
            ReadLimit limit,
            I2cSettings settings,
            int speedHz,
            String place,
            Supplier<String> adviceIfAbsent,
            LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
        this.scope = scope;
        this.transport = transport;
        this.limit = limit;
        this.settings = settings;
        limit.keepTo(settings.maxReadBytes);
        this.speedHz = speedHz;
        this.place = place;
        this.adviceIfAbsent = adviceIfAbsent;
    }

    @Override
    public BusType type() {
        return BusType.I2C;
    }

    @Override
    public int speedHz() {
        return speedHz;
    }

    @Override
    public int maxReadBytes() {
        return limit.bytes();
    }

    @Override
    public boolean isMaxReadBytesConfigured() {
        return settings.maxReadBytes > 0;
    }

    @Override
    public int watchdogMillis() {
        return settings.watchdogMillis;
    }

    @Override
    public void transfer(byte[] write, int writeLength, byte[] read, int readLength) throws BusException {
        if (!scope.enter()) {
            throw new BusException("The connection to " + place + " is closed.");
        }
        try {
            limit.check(readLength, settings.device);
            long startNanos = nanoClock.getAsLong();
            int result = transport.transfer(settings.address, write, writeLength, read, readLength);
            if (result < 0) {
                throw failure(result, readLength, nanoClock.getAsLong() - startNanos);
            }
            answered = true;
            limit.prove(readLength);
        } finally {
            scope.leave();
        }
    }

    @Override
    public void close() {
        scope.close();
    }

    private BusException failure(int result, int readLength, long durationNanos) {
        String where = place + " (" + Errno.nameOf(result) + ")";
        switch (Errno.of(result)) {
            case ENXIO:
            case EREMOTEIO:
            case EIO:
                // Adapters differ in which of these means that the address was not acknowledged.
                return new NoAnswerException(silenceAt(where));
            case EOPNOTSUPP:
            case EINVAL:
            case EMSGSIZE:
                return limit.shrinkBelow(readLength)
                        ? limit.refusal(readLength, settings.device)
                        : new BusException(
                                "The adapter refuses a transfer to " + where + ". Use another bus or adapter.");
            case ETIMEDOUT:
                return timeout(where, readLength, durationNanos);
            case EBUSY:
            case EAGAIN:
                return stuck(where);
            case ENODEV:
            case ESHUTDOWN:
                return new BusException("The adapter has gone from " + where + ". Plug it in again.");
            default:
                return new BusException("A transfer failed at " + where + ". If that recurs, see what dmesg says.");
        }
    }

    /** A CP2112 reports as a timeout both a read that is too long for it and an address that is not acknowledged. */
    private BusException timeout(String where, int readLength, long durationNanos) {
        if (readLength > SHORT_READ_BYTES) {
            return new BusException("A read of " + readLength + " bytes timed out at " + where + ". If that recurs, "
                    + (isMaxReadBytesConfigured() ? "lower max.read.bytes" : "the driver tries shorter reads")
                    + ". If those time out too, check " + pullUps());
        }
        return durationNanos < QUICK_TIMEOUT_NANOS
                ? new NoAnswerException(silenceAt(where) + " If the chip is there, check " + pullUps())
                : stuck(where);
    }

    private String silenceAt(String where) {
        return answered
                ? "The chip stopped answering at " + where + ". If that recurs, check its power and shorten the wires."
                : "Nothing answers at " + where + adviceIfAbsent.get();
    }

    private BusException stuck(String where) {
        return new BusException("The bus is stuck or busy at " + where + ". Check " + pullUps());
    }

    private String pullUps() {
        return "the pull-ups on SDA and SCL"
                + (settings.watchdogMillis == 0
                        ? ", and set watchdog.ms = 50 so that the chip lets go by itself."
                        : ".");
    }
}
