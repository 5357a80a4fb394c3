package io.bmi160.shock.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The figures of captures without a recording, until the disk takes them. Thread-safe. */
final class PendingFigures {
    static final int MOST = 256;

    private static final Logger LOG = LoggerFactory.getLogger(PendingFigures.class);

    private final List<Summary> summaries = new ArrayList<>();
    private long dropped;

    /** Beyond a limit, the least severe is dropped and counted. */
    synchronized void add(Summary summary) {
        summaries.add(summary);
        if (summaries.size() > MOST) {
            summaries.remove(Collections.min(summaries, Comparator.comparingDouble(Summary::severityMps2)));
            dropped++;
        }
    }

    synchronized boolean isEmpty() {
        return summaries.isEmpty();
    }

    /** Returns the count that the disk does not have yet. */
    synchronized long dropped() {
        return dropped;
    }

    /** Logs those from before a time. After a failure they wait again. */
    void writeTo(CaptureStore store, long untilNanos, ShockSettings settings) {
        List<Summary> due = new ArrayList<>();
        long dueDropped;
        synchronized (this) {
            summaries.stream().filter(one -> one.timeNanos < untilNanos).forEach(due::add);
            summaries.removeAll(due);
            dueDropped = dropped;
        }
        if (due.isEmpty()) {
            return;
        }
        due.sort(Comparator.comparingLong(summary -> summary.timeNanos));
        try {
            store.log(due, dueDropped, settings);
            synchronized (this) {
                dropped -= dueDropped;
            }
        } catch (IOException | RuntimeException failure) {
            // Each of them has been reported with its problem.
            LOG.debug("Cannot log figures in {}", store.folder.path, failure);
            due.forEach(this::add);
        }
    }
}
