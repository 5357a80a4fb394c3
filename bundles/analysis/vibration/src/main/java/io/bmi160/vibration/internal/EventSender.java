package io.bmi160.vibration.internal;

import io.bmi160.kit.part.EventOutbox;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.result.ResultValues;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Window;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends each window's levels, and an event for each change. Only {@link #send} is thread-safe. */
final class EventSender {
    private static final Logger LOG = LoggerFactory.getLogger(EventSender.class);
    private static final String RESULT_TYPE = "vibration";

    private final String sensor;
    private final EventOutbox outbox;
    private Condition condition = Condition.UNKNOWN;
    private Condition standing;
    private Optional<Boolean> running = Optional.empty();

    EventSender(SensorLink link, Condition standing) {
        sensor = link.name();
        outbox = new EventOutbox(link);
        this.standing = standing;
    }

    void addChanges(Status status, VibrationSettings settings) {
        if (status.running().isPresent() && !status.running().equals(running)) {
            addRunning(status, settings);
        }
        if (status.condition() != condition || status.standing() != standing) {
            addCondition(status);
        }
    }

    void addResult(Status status, Window window) {
        Map<String, Object> values = ResultFormat.flat(status, window);
        long timeNanos = window.timeNanos();
        outbox.add(publisher -> publisher.postResult(RESULT_TYPE, timeNanos, values));
    }

    void addBaseline(Status status, Baseline nearest) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("id", nearest.id());
        add(VibrationMonitor.BASELINE_EVENT, status, details);
    }

    /** Sends what was added. Call it without a lock. */
    void send() {
        outbox.send();
    }

    private void addRunning(Status status, VibrationSettings settings) {
        running = status.running();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("running", running.orElse(false));
        details.put("quantity", Quantity.ACCEL.key());
        status.newest.ifPresent(window -> details.put("value", Numbers.rounded(Quantity.ACCEL.highestIn(window))));
        details.put("threshold", settings.runningMps2);
        details.put("run.hours", ResultValues.rounded(status.runHours(), 6));
        add(VibrationMonitor.RUNNING_EVENT, status, details);
    }

    private void addCondition(Status status) {
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("condition", status.condition().name());
        details.put("previous", condition.name());
        details.put("standing", status.standing().name());
        details.put("reason", status.reason());
        status.comparison.ifPresent(comparison -> {
            details.put("axis", comparison.axis);
            details.put("quantity", comparison.quantity.key());
            details.put("value", Numbers.rounded(comparison.value));
            details.put("threshold", Numbers.rounded(comparison.threshold));
        });
        status.shaftRpm().ifPresent(rpm -> details.put("shaft.rpm", rpm));
        status.diagnosis.ifPresent(diagnosis -> {
            details.put("finding", diagnosis.word());
            details.put("finding.text", diagnosis.text);
        });
        if (status.standing() != standing) {
            String why = status.findingText().orElse(status.reason());
            LOG.info("{}: vibration is {}. {}", sensor, status.standing(), why);
        }
        condition = status.condition();
        standing = status.standing();
        add(VibrationMonitor.CONDITION_EVENT, status, details);
    }

    /** What a window shows happened somewhere within it, so the event has its end and its length. */
    private void add(String type, Status status, Map<String, Object> details) {
        status.newest.ifPresent(window -> details.putAll(ResultFormat.marks(window)));
        Optional<Long> endNanos = status.newest.map(Window::timeNanos);
        long lengthNanos = Math.round(status.newest.map(Window::durationSeconds).orElse(0.0) * 1e9);
        outbox.add(publisher -> publisher.publish(type, endNanos.orElseGet(publisher::nanoTime), lengthNanos, details));
    }
}
