package io.bmi160.runtime.status;

import io.bmi160.api.SensorState;
import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The one owner of a sensor's state and of its count of faults. It logs trouble when that starts and when it ends, not at
 * each retry. The end has the same level as the start, so that no log shows one without the other. For the feeder's thread.
 */
public final class LifeCycle {
    private static final Logger LOG = LoggerFactory.getLogger(LifeCycle.class);
    /** An outage may change its cause, as when a missing device appears but is forbidden. */
    private static final int MAX_CAUSES_OF_AN_OUTAGE = 4;
    /** An outage that lasts this long is logged, however many came before it. */
    private static final long LASTING_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final String sensor;
    private final StatusBoard board;
    private final LongSupplier nanoTime;
    private final LogThrottle glitches = new LogThrottle();
    private final LogThrottle outages = new LogThrottle();
    private final Set<String> loggedCauses = new HashSet<>();
    private SensorState state = SensorState.STARTING;
    private long faults;
    /** A fault lasts until the sensor next shows that it runs, and counts once. */
    private boolean inFault;
    /** Whether the last that the log has heard is that the sensor runs. A pause does not change that. */
    private boolean isLoggedAsRunning;

    private boolean inOutage;
    private long loggedFromNanos;
    private @Nullable String sourceLoss;

    /** Begins in {@link SensorState#STARTING}. */
    public LifeCycle(String sensor, StatusBoard board, LongSupplier nanoTime) {
        this.sensor = sensor;
        this.board = board;
        this.nanoTime = nanoTime;
    }

    /** Returns a sentence for users. Only our own exceptions are written for them. */
    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        String text = failure instanceof IOException && message != null ? message : "Unexpected " + failure;
        return text.endsWith(".") ? text : text + ".";
    }

    /** Returns the state. */
    public SensorState state() {
        return state;
    }

    /** Returns how many faults have begun. */
    public long faults() {
        return faults;
    }

    /** The sensor is being set up, at first or after a pause. */
    public void start() {
        enter(SensorState.STARTING, null);
    }

    /** The sensor has no settings, or no source, and waits for them. */
    public void waitIn(SensorState waiting, String problem) {
        enter(waiting, problem);
    }

    /** That wait has lasted long enough to be logged. */
    public void logWait(String problem) {
        if (isNewCause(problem)) {
            LOG.warn("{}: {}", sensor, problem);
        }
    }

    /** Each stream that is on has delivered, or none is on. */
    public void run() {
        inFault = false;
        if (state != SensorState.RUNNING) {
            enter(SensorState.RUNNING, null);
            logRunning();
        }
    }

    /** A failure that the feeder rides out without starting afresh. */
    public void glitch(IOException failure) {
        if (countFault(describe(failure)) && glitches.allows(nanoTime.getAsLong())) {
            LOG.warn("{}: a disturbance. {}{}", sensor, describe(failure), glitches.note());
        }
    }

    /** A failure after which the feeder starts afresh. */
    public void fail(Throwable failure) {
        String cause = describe(failure);
        isLoggedAsRunning = false;
        countFault(cause);
        enter(SensorState.RECOVERING, cause);
        long nowNanos = nanoTime.getAsLong();
        if (!inOutage) {
            inOutage = true;
            loggedFromNanos = outages.allows(nowNanos) ? nowNanos : nowNanos + LASTING_NANOS;
        }
        if (nowNanos - loggedFromNanos < 0 || !isNewCause(cause)) {
            return;
        }
        if (failure instanceof IOException) {
            LOG.warn("{}: {} The driver keeps trying.{}", sensor, cause, outages.note());
        } else {
            LOG.error("{}: {} The driver keeps trying.", sensor, cause, failure);
        }
    }

    /** The source was taken away. That is a fault if the sensor ran, and is logged only if it runs again: it also goes at every shutdown. */
    public void loseSource(String cause) {
        if (isLoggedAsRunning) {
            isLoggedAsRunning = false;
            sourceLoss = cause;
            countFault(cause);
        }
    }

    /** Counts a failure that the caller reports itself. Returns whether it begins a fault. */
    public boolean countFault(String cause) {
        boolean begins = !inFault;
        inFault = true;
        faults += begins ? 1 : 0;
        board.setFaults(faults, cause);
        return begins;
    }

    /** Ends the life cycle. Any thread may, since the feeder's can hang in a transfer. */
    public void stop() {
        enter(SensorState.STOPPED, null);
    }

    private synchronized void enter(SensorState next, @Nullable String problem) {
        if (state != SensorState.STOPPED) {
            state = next;
            board.setState(next, problem);
        }
    }

    private void logRunning() {
        if (sourceLoss != null) {
            LOG.warn("{}: {} The sensor runs again.", sensor, sourceLoss);
        } else if (!loggedCauses.isEmpty()) {
            LOG.warn("{}: the fault is over, and the sensor runs.", sensor);
        } else if (!inOutage && !isLoggedAsRunning) {
            LOG.info("{}: running.", sensor);
        }
        isLoggedAsRunning = true;
        sourceLoss = null;
        inOutage = false;
        loggedCauses.clear();
    }

    private boolean isNewCause(String cause) {
        return loggedCauses.size() < MAX_CAUSES_OF_AN_OUTAGE && loggedCauses.add(cause);
    }
}
