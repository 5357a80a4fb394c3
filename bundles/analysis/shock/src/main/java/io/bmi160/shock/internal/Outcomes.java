package io.bmi160.shock.internal;

import io.bmi160.api.event.EventPublisher;
import io.bmi160.shock.ShockRecorder;
import io.bmi160.support.part.SensorLink;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Counts and announces what became of each capture. Thread-safe. */
final class Outcomes {
    /** The commands that run. */
    final List<Consumer<Summary>> watchers = new CopyOnWriteArrayList<>();

    private final SensorLink link;
    private final Queue<Summary> unannounced = new ConcurrentLinkedQueue<>();
    private volatile Tally tally = new Tally(0, 0, null);

    Outcomes(SensorLink link) {
        this.link = link;
    }

    Tally tally() {
        return tally;
    }

    synchronized void restore(Summary newest) {
        tally = tally.latest().isPresent() ? tally : new Tally(0, 0, newest);
    }

    void report(Summary capture) {
        synchronized (this) {
            tally = new Tally(
                    tally.captures + 1, tally.unstored + (capture.file().isPresent() ? 0 : 1), capture);
        }
        watchers.forEach(watcher -> watcher.accept(capture));
        unannounced.add(capture);
        announce();
    }

    /** Sends the events that wait. Without a driver only the few captures that it left behind can be among them. */
    void announce() {
        if (!unannounced.isEmpty()) {
            link.publisher().ifPresent(publisher -> {
                for (Summary capture = unannounced.poll(); capture != null; capture = unannounced.poll()) {
                    publish(capture, publisher);
                }
            });
        }
    }

    private static void publish(Summary capture, EventPublisher publisher) {
        Map<String, Object> details = capture.figures();
        capture.file().ifPresent(file -> details.put("file", file.toString()));
        capture.problem().ifPresent(problem -> details.put("problem", problem));
        String type = capture.file().isPresent() ? ShockRecorder.CAPTURE_EVENT : ShockRecorder.UNSTORED_EVENT;
        publisher.publish(type, capture.timeNanos, 0, details);
    }

    /** The counts since the start, and the newest capture. Immutable. */
    static final class Tally {
        final long captures;
        final long unstored;
        private final @Nullable Summary latest;

        Tally(long captures, long unstored, @Nullable Summary latest) {
            this.captures = captures;
            this.unstored = unstored;
            this.latest = latest;
        }

        Optional<Summary> latest() {
            return Optional.ofNullable(latest);
        }
    }
}
