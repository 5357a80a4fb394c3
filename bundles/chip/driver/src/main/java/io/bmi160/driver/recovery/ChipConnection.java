package io.bmi160.driver.recovery;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusConnection;
import io.bmi160.api.bus.BusConnector;
import io.bmi160.driver.chip.ChipIdentity;
import io.bmi160.driver.chip.ChipRegisters;
import io.bmi160.driver.chip.ChipReset;
import io.bmi160.driver.chip.ReadLength;
import io.bmi160.driver.chip.RegisterBus;
import io.bmi160.driver.trace.BusTrace;
import io.bmi160.runtime.status.Warnings;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The way to the chip on one bus. It outlasts the connections that it opens, and paces the tries after a fault. */
public final class ChipConnection {
    private static final Logger LOG = LoggerFactory.getLogger(ChipConnection.class);
    private static final int LAST_SUSPEND_ATTEMPTS = 4;
    private static final String READ_LENGTH_WARNING = "long reads";

    public final BusConnector connector;

    private final BusClock clock;
    private final Warnings warnings;
    private final BusTrace trace;
    private final ChipReset reset;
    private final ReadLength readLength = new ReadLength(this::warnOfReadLength);
    private final RetrySchedule retries = new RetrySchedule();
    private @Nullable RegisterBus bus;
    /** Whether sensors may have been started since the last reset. */
    private boolean mayRun;

    private long retryNanos;
    /** The chip is marked during a long pause, so that a swap of it can end that. */
    private boolean isMarked;

    /** Opens nothing yet. {@code beforeReset} may read the chip whenever that is about to be reset. */
    public ChipConnection(
            BusConnector connector, Consumer<RegisterBus> beforeReset, Warnings warnings, BusTrace trace) {
        this.connector = connector;
        this.warnings = warnings;
        this.trace = trace;
        clock = connector.clock();
        reset = new ChipReset(beforeReset.andThen(resetting -> retries.noteReset()));
        retryAtOnce();
    }

    /** Returns the bus, which it opens if need be. */
    public RegisterBus bus() throws IOException {
        if (bus == null) {
            BusConnection connection = connector.open();
            bus = new RegisterBus(connection, clock, readLength, trace::add);
            trace.opened(connection, connector.description());
        }
        return bus;
    }

    /** Identifies the chip and resets it. */
    public ChipIdentity reset(boolean acceptUntested) throws IOException {
        mayRun = false;
        ChipIdentity part = reset.identifyAndReset(bus(), acceptUntested);
        mayRun = true;
        return part;
    }

    /** The settings are others, so earlier failures say nothing. */
    public void retryAtOnce() {
        retryNanos = clock.nanoTime();
        retries.restart(retryNanos);
    }

    /** The sensor runs. */
    public void noteRunning() {
        retries.noteRunning(clock.nanoTime());
    }

    /** Closes the bus after a failure, and begins the pause before the next try. A chip that may run is suspended first. */
    public void fail(String cause) {
        RegisterBus opened = bus;
        if (mayRun && opened != null) {
            // Once will do, since the chip is soon to be reset anyway.
            attempt(() -> reset.suspend(opened));
        }
        mayRun = false;
        close();
        long pauseNanos = retries.pauseNanos(cause, clock.nanoTime());
        isMarked = pauseNanos > RetrySchedule.QUICK_NANOS && attempt(() -> reset.mark(bus()));
        retryNanos = clock.nanoTime() + (isMarked ? pauseNanos : Math.min(pauseNanos, RetrySchedule.QUICK_NANOS));
    }

    /** Returns whether it is time to try the chip. */
    public boolean mayTry() {
        if (clock.nanoTime() - retryNanos < 0 && isSameChip()) {
            return false;
        }
        isMarked = false;
        return true;
    }

    /** Returns when to ask that again. */
    public long nextTryNanos() {
        long nowNanos = clock.nanoTime();
        return nowNanos + Math.min(retryNanos - nowNanos, RetrySchedule.QUICK_NANOS);
    }

    /** Leaves the chip suspended for good, so it tries harder, and opens the bus for that even between two tries. */
    public void release(boolean wasRunning) {
        warnings.drop(READ_LENGTH_WARNING);
        boolean atRest = !reset.hasFoundChip();
        for (int tries = 0; tries < LAST_SUSPEND_ATTEMPTS && !atRest; tries++) {
            try {
                atRest = reset.suspend(bus());
            } catch (IOException | RuntimeException | LinkageError failure) {
                LOG.debug("An attempt to suspend the chip failed", failure);
            }
        }
        if (!atRest && wasRunning) {
            LOG.warn("The chip on {} could not be left suspended, and may still draw 1 mA.", connector.description());
        }
        close();
    }

    private boolean isSameChip() {
        try {
            return !isMarked || reset.isMarkIntact(bus());
        } catch (IOException | RuntimeException | LinkageError failure) {
            LOG.debug("The chip does not answer between two tries", failure);
            close();
            return false;
        }
    }

    private void close() {
        RegisterBus opened = bus;
        bus = null;
        if (opened != null) {
            attempt(opened.connection::close);
        }
    }

    /** Each step of leaving a chip is due even if the one before has failed. */
    private static boolean attempt(ChipRegisters.Action step) {
        try {
            step.run();
            return true;
        } catch (IOException | RuntimeException | LinkageError failure) {
            LOG.debug("A step of leaving the chip failed", failure);
            return false;
        }
    }

    private void warnOfReadLength(@Nullable String message) {
        if (message == null) {
            warnings.drop(READ_LENGTH_WARNING);
        } else {
            warnings.raise(READ_LENGTH_WARNING, message);
        }
    }
}
