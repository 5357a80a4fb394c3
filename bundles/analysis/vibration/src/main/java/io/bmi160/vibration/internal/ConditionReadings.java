package io.bmi160.vibration.internal;

import io.bmi160.api.reading.Reading;
import io.bmi160.api.reading.ReadingSpec;
import io.bmi160.vibration.internal.condition.Diagnosis;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;

/** The readings that tell how the machine is, as opposed to the levels of a window. */
final class ConditionReadings {
    static final String PREFIX = "vibration.";

    private static final ReadingSpec STATE = ReadingSpec.text(
                    PREFIX + "state", "ALARM or WARNING while one stands; else STOPPED, OK or UNKNOWN")
            .asHeadline("Machine");
    private static final ReadingSpec CONDITION =
            ReadingSpec.text(PREFIX + "condition", "OK, WARNING, ALARM or UNKNOWN");
    private static final ReadingSpec STANDING =
            ReadingSpec.text(PREFIX + "standing", "The last verdict, which outlasts missing data");
    private static final ReadingSpec REASON = ReadingSpec.text(PREFIX + "reason", "Why the condition is what it is");
    private static final ReadingSpec FINDING = ReadingSpec.text(
            PREFIX + "finding", "unbalance, high_frequency or other while a warning or alarm stands; else empty");
    private static final ReadingSpec FINDING_TEXT =
            ReadingSpec.text(PREFIX + "finding.text", "The finding in a sentence for a mechanic; else empty");
    private static final ReadingSpec RUNNING =
            ReadingSpec.flag(PREFIX + "running", "Whether the machine runs; missing when the data cannot tell");
    private static final ReadingSpec SPEED = ReadingSpec.measurement(
                    PREFIX + "shaft.rpm", "rpm", "The shaft's speed; missing while it is stopped or in doubt")
            .asHeadline("Speed");
    private static final ReadingSpec HOURS =
            ReadingSpec.measurement(PREFIX + "run.hours", "h", "How long it has been seen running");
    private static final ReadingSpec BASELINE = ReadingSpec.text(
            PREFIX + "baseline.id",
            "Names the baseline nearest to the last speed, and changes when that is learned anew");
    private static final ReadingSpec LEARNED =
            ReadingSpec.measurement(PREFIX + "learning.percent", "%", "How much of learn.hours has passed");
    private static final ReadingSpec LEARNING =
            ReadingSpec.text(PREFIX + "learning.text", "How far the learning is, and what it refuses");
    private static final ReadingSpec STORAGE = ReadingSpec.text(
            PREFIX + "storage.problem", "What is wrong with the stored baselines, hours or verdict; else empty");

    static final List<ReadingSpec> SPECS = Collections.unmodifiableList(Arrays.asList(
            STATE,
            CONDITION,
            STANDING,
            REASON,
            FINDING,
            FINDING_TEXT,
            RUNNING,
            SPEED,
            HOURS,
            BASELINE,
            LEARNED,
            LEARNING,
            STORAGE));

    private ConditionReadings() {}

    static List<Reading> of(Monitor monitor, Status status, Instant time) {
        VibrationSettings settings = monitor.settings();
        List<Reading> readings = new ArrayList<>();
        readings.add(Reading.of(STATE, time, status.state()));
        readings.add(Reading.of(CONDITION, time, status.condition().name()));
        readings.add(Reading.of(STANDING, time, status.standing().name()));
        readings.add(Reading.of(REASON, time, status.reason()));
        readings.add(
                Reading.of(FINDING, time, status.diagnosis.map(Diagnosis::word).orElse("")));
        readings.add(Reading.of(FINDING_TEXT, time, status.findingText().orElse("")));
        readings.add(status.running()
                .map(running -> Reading.of(RUNNING, time, running))
                .orElseGet(() -> Reading.missing(RUNNING, time, status.reason())));
        if (settings.speeds.isPresent()) {
            OptionalDouble rpm = status.shaftRpm();
            readings.add(
                    rpm.isPresent()
                            ? Reading.of(SPEED, time, rpm.getAsDouble())
                            : Reading.missing(SPEED, time, status.whyNoSpeed()));
        }
        readings.add(Reading.of(HOURS, time, status.runHours()));
        readings.add(monitor.nearestBaseline()
                .map(baseline -> Reading.of(BASELINE, time, baseline.id()))
                .orElseGet(() -> Reading.missing(BASELINE, time, "There is no baseline. Run vibration --baseline.")));
        if (settings.learnSeconds > 0) {
            readings.add(Reading.of(LEARNED, time, monitor.baselines.unattended.percent(settings)));
            readings.add(Reading.of(LEARNING, time, monitor.baselines.unattended.progress(settings)));
        }
        readings.add(Reading.of(STORAGE, time, status.storageProblem().orElse("")));
        return readings;
    }
}
