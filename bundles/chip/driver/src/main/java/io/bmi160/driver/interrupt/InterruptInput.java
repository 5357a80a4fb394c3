package io.bmi160.driver.interrupt;

import io.bmi160.api.bus.BusClock;
import io.bmi160.api.bus.BusException;
import io.bmi160.api.bus.InterruptConnector;
import io.bmi160.api.bus.InterruptLines;
import io.bmi160.api.bus.InterruptPin;
import io.bmi160.driver.chip.PinSetup;
import io.bmi160.runtime.Sensor;
import io.bmi160.runtime.status.LifeCycle;
import io.bmi160.runtime.status.StatusBoard;
import io.bmi160.runtime.status.Warnings;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Keeps a sensor's interrupt lines open, if it has any. No trouble with them stops the sensor, which can always poll. */
public final class InterruptInput {
    private static final String WARNING = "interrupt";
    private static final long RETRY_NANOS = 400_000_000;
    private final StatusBoard board;
    private final Warnings warnings;
    private @Nullable InterruptConnector connector;
    private volatile @Nullable InterruptLines lines;
    /** The pins that are inputs, with INT1 in bit 0. */
    private int inputs;

    private String description = "";
    private int generation;
    private boolean resting;
    private long retryNanos;
    private long openedNanos;

    /** Starts without lines. */
    public InterruptInput(Sensor sensor) {
        board = sensor.board;
        warnings = sensor.warnings;
    }

    /** Changes over to another connector, or to none. */
    @SuppressWarnings("ReferenceEquality") // Another service object is other lines.
    public void use(@Nullable InterruptConnector offered) {
        if (offered != connector) {
            close();
            warnings.drop(WARNING);
            board.setInterruptLines(offered == null ? null : offered.description());
            connector = offered;
        }
    }

    /** Leaves some pins, with INT1 in bit 0, to signals from outside. Returns whether they are others than before. */
    boolean reserve(int inputPins) {
        boolean changed = inputPins != inputs;
        if (changed) {
            inputs = inputPins;
            close();
            warnings.drop(WARNING);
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
            generation++;
            try {
                open.close();
            } catch (RuntimeException | LinkageError failure) {
                LoggerFactory.getLogger(InterruptInput.class).debug("The lines did not close", failure);
            }
        }
    }

    /** Opens the lines if it is time to try. */
    void openIfDue(long nowNanos) {
        if (lines != null || connector == null || (resting && nowNanos - retryNanos < 0)) {
            return;
        }
        try {
            resting = false;
            description = connector.description();
            board.setInterruptLines(description);
            lines = connector.open();
            openedNanos = nowNanos;
            if (inputs != 0 && outputBits() == 0) {
                throw new BusException(
                        "The interrupt line (" + description + ") leads to a pin that fifo.tags, gyro.wake.on or"
                                + " gyro.sleep.on makes an input. Use the other pin for one of the two.");
            }
            generation++;
        } catch (IOException | RuntimeException | LinkageError failure) {
            // Lines that nobody has seen do not make a new generation.
            int seen = generation;
            giveUp(LifeCycle.describe(failure), nowNanos);
            generation = seen;
        }
    }

    /** Returns a number that changes when lines are opened or closed. Those that were opened again count their edges afresh. */
    int generation() {
        return generation;
    }

    boolean isOpen() {
        return lines != null;
    }

    /** A line that leads to an input counts as not wired, so that the chip never drives it. */
    boolean isWired(InterruptPin pin) {
        InterruptLines open = lines;
        return open != null && open.isWired(pin) && (inputs & (pin == InterruptPin.INT1 ? 1 : 2)) == 0;
    }

    long edges(InterruptPin pin) {
        InterruptLines open = lines;
        return open != null && isWired(pin) ? open.edges(pin) : 0;
    }

    long lastEdgeNanos(InterruptPin pin) {
        InterruptLines open = lines;
        return open == null ? 0 : open.lastEdgeNanos(pin);
    }

    /** A wired pin is driven even if nothing is mapped to it, so that the host's input does not float. */
    int outputBits() {
        InterruptLines open = lines;
        int bits = 0;
        for (InterruptPin pin : InterruptPin.values()) {
            bits |= open != null && isWired(pin) ? PinSetup.outputFor(open, pin) : 0;
        }
        return bits;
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
                "The interrupt line (" + description
                        + ") fires when the chip does not ask. Check that it is connected,"
                        + " and has a pull-up if it is open drain.",
                nowNanos);
    }

    void warnOfSilence(InterruptPin pin) {
        warn("The interrupt line (" + description + ") stays silent. Check that it is wired to the chip's " + pin
                + " pin.");
    }

    private void warn(String cause) {
        warnings.raise(WARNING, cause + " The driver polls meanwhile.");
    }

    void confirmWorking() {
        warnings.clear(WARNING, "The interrupt line works.");
    }

    void countEdges(long edges) {
        board.addInterrupts(edges);
    }
}
