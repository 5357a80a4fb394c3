package io.bmi160.shock.internal;

import io.bmi160.kit.part.EventOutbox;
import io.bmi160.kit.part.ResultFeed;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.shock.ShockRecorder;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Counts what became of each capture, and tells the commands and the listeners. Thread-safe. */
final class CaptureReporter {
    private static final int MOST_WAITING = 1024;

    final ResultFeed<Summary> feed = new ResultFeed<>(ShockSettings.PID, MOST_WAITING);
    final EventOutbox events;
    final AtomicLong captures = new AtomicLong();
    final AtomicLong unstored = new AtomicLong();
    private final AtomicReference<@Nullable Summary> latest = new AtomicReference<>();

    private final AtomicReference<@Nullable Summary> highest = new AtomicReference<>();

    CaptureReporter(SensorLink link) {
        events = new EventOutbox(link);
    }

    Optional<Summary> latest() {
        return Optional.ofNullable(latest.get());
    }

    /** Returns the capture with the highest peak, of this run or an earlier one. */
    Optional<Summary> highest() {
        return Optional.ofNullable(highest.get());
    }

    void considerAsHighest(Summary capture) {
        highest.updateAndGet(before -> before == null || capture.peakMps2() > before.peakMps2() ? capture : before);
    }

    /** Takes the newest capture of an earlier run. */
    void restore(Summary newest) {
        latest.compareAndSet(null, newest);
    }

    /** It never waits, and leaves the event to be sent outside any lock. */
    void report(Summary capture) {
        boolean isStored = capture.file().isPresent();
        latest.set(capture);
        considerAsHighest(capture);
        unstored.addAndGet(isStored ? 0 : 1);
        captures.incrementAndGet();
        feed.add(capture.timeNanos, capture);
        String type = isStored ? ShockRecorder.CAPTURE_EVENT : ShockRecorder.UNSTORED_EVENT;
        events.add(publisher -> publisher.publish(type, capture.timeNanos, 0, capture.details()));
    }
}
