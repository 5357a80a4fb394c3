package io.bmi160.vibration.internal;

import io.bmi160.api.event.EventPublisher;
import io.bmi160.support.part.SensorLink;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each window's levels, and an event for each change. Not thread-safe. */
final class Announcer {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);
    private static final String RESULT_TYPE = "vibration";

    private final SensorLink link;
    private Condition condition = Condition.UNKNOWN;
    private Condition standing;
    private Optional<Boolean> running = Optional.empty();

    Announcer(SensorLink link, Condition standing) {
        this.link = link;
        this.standing = standing;
    }

    /** Without a driver there is no way out, so a change waits for the next call. */
    void announceChanges(Status status, VibrationSettings settings) {
        boolean conditionChanged = status.condition() != condition || status.standing() != standing;
        boolean runningChanged =
                status.running().isPresent() && !status.running().equals(running);
        if (conditionChanged || runningChanged) {
            link.publisher().ifPresent(publisher -> {
                if (runningChanged) {
                    announceRunning(publisher, status, settings);
                }
                if (conditionChanged) {
                    announceCondition(publisher, status);
                }
            });
        }
    }

    void post(Status status, Window window) {
        link.publisher()
                .ifPresent(
                        publisher -> publisher.postResult(RESULT_TYPE, window.timeNanos(), Shown.flat(status, window)));
    }

    private void announceRunning(EventPublisher publisher, Status status, VibrationSettings settings) {
        running = status.running();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("running", running.orElse(false));
        details.put("quantity", Quantity.ACCEL.key());
        status.newest.ifPresent(window -> details.put("value", Shown.rounded(Quantity.ACCEL.highestIn(window))));
        details.put("threshold", settings.runningMps2);
        details.put("run.hours", status.runHours());
        publish(publisher, VibrationMonitor.RUNNING_EVENT, status, details);
    }

    private void announceCondition(EventPublisher publisher, Status status) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("condition", status.condition().name());
        details.put("previous", condition.name());
        details.put("standing", status.standing().name());
        details.put("reason", status.reason());
        status.comparison.ifPresent(comparison -> {
            details.put("axis", comparison.axis);
            details.put("quantity", comparison.quantity.key());
            details.put("value", Shown.rounded(comparison.value));
            details.put("threshold", Shown.rounded(comparison.threshold));
        });
        if (status.standing() != standing) {
            LOG.info("{}: vibration is {}. {}", link.name(), status.standing(), status.reason());
        }
        condition = status.condition();
        standing = status.standing();
        publish(publisher, VibrationMonitor.CONDITION_EVENT, status, details);
    }

    /** What a window shows happened somewhere within it, so the event has its end and its length. */
    private static void publish(EventPublisher publisher, String type, Status status, Map<String, Object> details) {
        status.newest.ifPresent(window -> details.putAll(Shown.marks(window)));
        publisher.publish(
                type,
                status.newest.map(Window::timeNanos).orElseGet(publisher::nanoTime),
                status.newest
                        .map(window -> Math.round(window.durationSeconds() * 1e9))
                        .orElse(0L),
                details);
    }
}
