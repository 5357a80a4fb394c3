package io.bmi160.driver.pacing;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.runtime.status.LifeCycle;
import io.bmi160.runtime.status.StatusBoard;
import io.bmi160.runtime.status.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Keeps a sensor's interrupt lines open, if it has any. No trouble with them stops the sensor, which can always poll. */
public final class InterruptInput {
    private static final long RETRY_NANOS = 400_000_000;
    private final StatusBoard board;
    private final Warnings warnings;
    private volatile @Nullable InterruptConnector connector;
    private volatile @Nullable InterruptLines lines;
    /** The pins that are inputs, with INT1 in bit 0. */
    private int inputs;

    private boolean resting;
    private long retryNanos;
    private long openedNanos;

    /** Starts without lines. */
    public InterruptInput(StatusBoard board, Warnings warnings) {
        this.board = board;
        this.warnings = warnings;
    }

    /** Returns the connector in use. Any thread may ask. */
    public @Nullable InterruptConnector connector() {
        return connector;
    }

    /** Changes over to another connector, or to none. */
    @SuppressWarnings("ReferenceEquality") // Another service object is other lines.
    public void use(@Nullable InterruptConnector offered) {
        if (offered != connector) {
            close();
            warnings.drop("interrupt");
            board.setInterruptLines(offered == null ? null : offered.description());
            connector = offered;
        }
    }

    /** Leaves some pins, with INT1 in bit 0, to signals from outside. Returns whether that has closed the lines. */
    boolean reserve(int inputPins) {
        boolean changed = inputPins != inputs;
        if (changed) {
            inputs = inputPins;
            close();
            warnings.drop("interrupt");
        }
        return changed;
    }

    /** Waits until a time, an edge or {@link #wake()}. Without lines, unparking the thread wakes it. */
    public void await(BusClock clock, long deadlineNanos) {
        InterruptLines open = lines;
        if (open == null) {
            clock.parkUntil(resting && retryNanos - deadlineNanos < 0 ? retryNanos : deadlineNanos);
            return;
        }
        try {
            open.await(deadlineNanos);
        } catch (IOException | RuntimeException | LinkageError failure) {
            long nowNanos = clock.nanoTime();
            if (nowNanos - openedNanos < RETRY_NANOS) {
                giveUp(LifeCycle.describe(failure), nowNanos);
            } else {
                // Changed settings close the lines, and that is no trouble if they open again.
                close();
            }
        }
    }

    /** Ends a wait on the lines. Any thread may call it. */
    public void wake() {
        InterruptLines open = lines;
        if (open != null) {
            open.wake();
        }
    }

    /** Releases the lines until they are asked for again. */
    public void close() {
        InterruptLines open = lines;
        lines = null;
        resting = false;
        if (open != null) {
            open.close();
        }
    }

    /** Returns the lines, opening them if it is time to try. */
    @Nullable
    InterruptLines open(long nowNanos) {
        InterruptConnector current = connector;
        if (lines == null && current != null && (!resting || nowNanos - retryNanos >= 0)) {
            try {
                resting = false;
                board.setInterruptLines(current.description());
                lines = withoutInputs(current.open());
                openedNanos = nowNanos;
            } catch (IOException | RuntimeException | LinkageError failure) {
                giveUp(LifeCycle.describe(failure), nowNanos);
            }
        }
        return lines;
    }

    private InterruptLines withoutInputs(InterruptLines opened) throws BusException {
        InterruptPin free = inputs == 1 ? InterruptPin.INT2 : InterruptPin.INT1;
        if (inputs == 0) {
            return opened;
        } else if (inputs != 3 && opened.isWired(free)) {
            return new FreeLines(opened, free);
        }
        opened.close();
        throw new BusException(
                "The interrupt line (" + description() + ") leads to a pin that fifo.tags, gyro.wake.on or"
                        + " gyro.sleep.on makes an input. Use the other pin for one of the two.");
    }

    /** Says what is wrong with the lines, and leaves them alone for a while. */
    private void giveUp(String cause, long nowNanos) {
        warn(cause);
        close();
        resting = true;
        retryNanos = nowNanos + RETRY_NANOS;
    }

    void giveUpAsNoisy(long nowNanos) {
        giveUp(
                "The interrupt line (" + description()
                        + ") fires when the chip does not ask. Check that it is connected,"
                        + " and has a pull-up if it is open drain.",
                nowNanos);
    }

    void warnOfSilence(InterruptPin pin) {
        warn("The interrupt line (" + description() + ") stays silent. Check that it is wired to the chip's " + pin
                + " pin.");
    }

    private void warn(String cause) {
        warnings.raise("interrupt", cause + " The driver polls meanwhile.");
    }

    void confirmWorking() {
        warnings.clear("interrupt", "The interrupt line works.");
    }

    void countEdges(long edges) {
        board.addInterrupts(edges);
    }

    private String description() {
        InterruptConnector current = connector;
        return current == null ? "" : current.description();
    }
}
