package io.bmi160.driver.status;

import io.bmi160.api.SensorState;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Posts trouble on the status board, and logs it when it starts and when it ends, not at each retry. The end has the
 * same level as the start, so that no log shows one without the other.
 */
public final class FaultLog {
    private static final Logger LOG = LoggerFactory.getLogger(FaultLog.class);
    /** An outage may change its cause, as when a missing device appears but is forbidden. */
    private static final int MAX_CAUSES_OF_AN_OUTAGE = 4;

    /** An outage that lasts this long is logged, however many came before it. */
    private static final long LASTING_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final String sensor;
    private final StatusBoard board;
    private final LongSupplier nanoTime;
    private final Thinner glitches = new Thinner();
    private final Thinner outages = new Thinner();
    private final Map<Warning, Thinner> warnings = new HashMap<>();
    private final Set<Warning> loggedWarnings = new HashSet<>();
    private final Set<String> loggedCauses = new HashSet<>();
    private final Set<String> loggedTraits = new HashSet<>();
    private boolean running;
    private boolean inOutage;
    private long loggedFromNanos;
    private @Nullable String busLoss;

    /** Reports on this board's sensor. */
    public FaultLog(StatusBoard board, LongSupplier nanoTime) {
        this.sensor = board.sensor;
        this.board = board;
        this.nanoTime = nanoTime;
    }

    /** Returns a sentence for users. Only our own exceptions are written for them. */
    public static String describe(Throwable failure) {
        String message = failure.getMessage();
        String text = failure instanceof IOException && message != null ? message : "Unexpected " + failure;
        return text.endsWith(".") ? text : text + ".";
    }

    /** A failure that the driver rides out without resetting the chip. */
    public void glitch(IOException failure) {
        if (board.fault(describe(failure)) && glitches.picks(nanoTime.getAsLong())) {
            LOG.warn("{}: a disturbance. {}{}", sensor, describe(failure), glitches.note());
        }
    }

    /** A failure after which the chip is set up afresh. */
    public void outage(Throwable failure) {
        String cause = describe(failure);
        running = false;
        board.fault(cause);
        board.halt(SensorState.RECOVERING, cause);
        long nowNanos = nanoTime.getAsLong();
        if (!inOutage) {
            inOutage = true;
            loggedFromNanos = outages.picks(nowNanos) ? nowNanos : nowNanos + LASTING_NANOS;
        }
        if (nowNanos - loggedFromNanos < 0 || !isNews(cause)) {
            return;
        }
        if (failure instanceof IOException) {
            LOG.warn("{}: {} The driver keeps trying.{}", sensor, cause, outages.note());
        } else {
            LOG.error("{}: {} The driver keeps trying.", sensor, cause, failure);
        }
    }

    /** The bus was taken away from a running sensor. */
    public void busLost(String description) {
        if (running) {
            running = false;
            busLoss = "The bus (" + description + ") was removed or replaced.";
            board.fault(busLoss);
        }
    }

    /** The sensor has waited for a bus for longer than one takes to start or to be replaced. */
    public void stillNoBus(String problem) {
        if (isNews(problem)) {
            LOG.warn("{}: {}", sensor, problem);
        }
    }

    /** Logs that the sensor runs, if that is so and is news. Returns whether it did. */
    public boolean noteIfRunning() {
        if (running || board.state() != SensorState.RUNNING) {
            return false;
        }
        running = true;
        if (busLoss != null) {
            // Logged only now, since a bus also goes at every shutdown.
            LOG.warn("{}: {} The sensor runs again.", sensor, busLoss);
        } else if (!loggedCauses.isEmpty()) {
            LOG.warn("{}: the fault is over, and the sensor runs.", sensor);
        } else if (!inOutage) {
            LOG.info("{}: running.", sensor);
        }
        busLoss = null;
        inOutage = false;
        loggedCauses.clear();
        return true;
    }

    /** One stream has failed. */
    public void streamFailed(String cause) {
        board.fault(cause);
        warn(Warning.STREAM, cause + " The other stream carries on, and the driver keeps trying.");
    }

    /** Something is wrong that does not stop the sensor. */
    public void warn(Warning subject, String message) {
        Thinner thinner = warnings.computeIfAbsent(subject, first -> new Thinner());
        if (board.setWarning(subject, message) && thinner.picks(nanoTime.getAsLong())) {
            loggedWarnings.add(subject);
            LOG.warn("{}: {}{}", sensor, message, thinner.note());
        }
    }

    /** That is over. */
    public void cure(Warning subject, String message) {
        if (board.setWarning(subject, null) && loggedWarnings.remove(subject)) {
            LOG.warn("{}: {}", sensor, message);
        }
    }

    /** Logs, once only, a way in which the chip differs from what is usual. The text has one {@code {}} for the value, or none. */
    public void trait(String text, int value) {
        if (loggedTraits.add(text)) {
            LOG.info("{}: " + text, sensor, value);
        }
    }

    /** That no longer applies. */
    public void dropWarning(Warning subject) {
        loggedWarnings.remove(subject);
        board.setWarning(subject, null);
    }

    private boolean isNews(String cause) {
        return loggedCauses.size() < MAX_CAUSES_OF_AN_OUTAGE && loggedCauses.add(cause);
    }
}
