package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.SensorState;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.api.reading.Reading;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.attitude.TiltCondition;
import io.bmi160.kit.part.EventOutbox;
import io.bmi160.kit.part.ResultFeed;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's estimator and alarm, shared between threads. It never calls the framework while it holds its lock. */
final class Monitor implements SensorPart<AttitudeSettings>, SampleListener, AttitudeMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    private static final String RESULT_TYPE = "attitude";
    private static final String NO_SAMPLE = "No acceleration has arrived yet.";
    private static final String LONG_GAP = "Samples were missing, and the device may have moved meanwhile.";
    private static final String SETTLING = "The vertical is being found afresh.";
    private static final String ACCELERATING =
            "The device accelerates, or has just done so, which can look like a tilt.";
    private static final String CLIPPING = "The sensor keeps clipping. Raise accel.range.g or gyro.range.dps.";
    private static final String WEIGHTLESS =
            "The accelerometer feels no gravity. Unless the device is falling, run selftest.";
    private static final String NO_GRAVITY =
            "The recording has no gravity, so it tells no tilt. Give one with gravity, and check the unit of its columns.";
    private static final String ENDED = "The recording has ended.";
    private static final String REASON = "reason";
    private static final String LOST_REASON = "The alarm stood before the restart.";
    /** As many samples as a listener may fall behind. */
    private static final int MOST_WAITING_ROWS = 8192;

    /** A command that ends with the replay has this long to read the last attitude. */
    private static final long AFTER_REPLAY_NANOS = 3_000_000_000L;

    final ResultFeed<Row> rows = new ResultFeed<>(AttitudeSettings.PID, MOST_WAITING_ROWS);
    private final SensorLink link;
    private final EventOutbox outbox;
    private final Estimator estimator = new Estimator(this::onSample);
    /** The reason of the alarm that stands. Its file exists only while one does, so even a damaged one says that. */
    private final StoredValue<String> stored;

    private final TiltAlarm alarm;

    /** A damaged file is replaced at once, so it is reported for as long as its copy is there. */
    private final Optional<Path> damagedCopy;

    private volatile String damage;

    private @Nullable Setup setup;

    private Decimator results;
    private @Nullable String problem = NO_SAMPLE;
    private boolean isClosed;
    private long sampleCount;
    private long endNanos = Long.MAX_VALUE;

    Monitor(AttitudeSettings settings, SensorLink link, StateDirectory state) {
        this.link = link;
        outbox = new EventOutbox(link);
        stored = new StoredValue<>(
                state,
                "attitude." + link.name(),
                1,
                fields -> fields.optional(REASON).orElse(LOST_REASON),
                reason -> Collections.singletonMap(REASON, reason));
        stored.readProblem().ifPresent(cause -> LOG.warn("{}.", cause));
        damagedCopy = stored.damagedCopy().map(state::folder);
        damage = damagedCopy
                .flatMap(copy -> stored.readProblem())
                .map(cause -> cause + ". It counted as an alarm. Delete the copy to end this warning.")
                .orElse("");
        Optional<String> standing = stored.damagedCopy().isPresent() ? Optional.of(LOST_REASON) : stored.get();
        alarm = new TiltAlarm(settings, standing, NO_SAMPLE, this::onChange);
        results = new Decimator(settings.resultIntervalNanos);
        estimator.configure(settings);
    }

    @Override
    public void configure(AttitudeSettings settings) {
        long nanos = nanoTime();
        synchronized (this) {
            estimator.configure(settings);
            alarm.configure(nanos, settings);
            results = new Decimator(settings.resultIntervalNanos);
        }
        outbox.send();
    }

    @Override
    public void onSamples(SampleBatch batch) {
        if (setup == null || !setup.holdsFor(batch)) {
            setup = new Setup(batch, link.status());
        }
        synchronized (this) {
            if (isClosed) {
                return;
            }
            endNanos = batch.sourceEndNanos();
            if (!setup.lacksGravity) {
                estimator.add(batch, setup);
            }
        }
        rows.reached(batch);
        outbox.send();
    }

    @Override
    public void tick() {
        noticeOutage();
        stored.set(standing());
        stored.saveIfDue();
        if (!damage.isEmpty()
                && !stored.damagedCopy().isPresent()
                && !damagedCopy.filter(Files::exists).isPresent()) {
            damage = "";
        }
    }

    private void noticeOutage() {
        long sampleCountBefore = sampleCount();
        Optional<String> why = whyNoAcceleration();
        if (why.isPresent()) {
            long nanos = nanoTime();
            synchronized (this) {
                // Samples that came meanwhile are newer than the answer.
                if (sampleCount == sampleCountBefore) {
                    goBlind(nanos, why.get());
                }
            }
            outbox.send();
        }
    }

    @Override
    public void close() {
        long nanos = nanoTime();
        synchronized (this) {
            isClosed = true;
            // Whoever keeps the service, or its last event, must not read OK from it for ever.
            goBlind(nanos, "The attitude monitor of " + sensor() + " was stopped.");
        }
        rows.close();
        stored.set(standing());
        stored.save();
        outbox.send();
    }

    @Override
    public String sensor() {
        return link.name();
    }

    @Override
    public Optional<Attitude> latest() {
        return report().attitude;
    }

    @Override
    public Optional<String> problem() {
        return report().problem;
    }

    @Override
    public TiltCondition condition() {
        return report().condition;
    }

    @Override
    public String reason() {
        return report().reason;
    }

    Report report() {
        // Between two ticks a dead sensor would still look alive.
        noticeOutage();
        synchronized (this) {
            Optional<Attitude> attitude = problem == null ? Optional.of(new Snapshot(estimator)) : Optional.empty();
            return new Report(attitude, Optional.ofNullable(problem), alarm, whyUnstored());
        }
    }

    @Override
    public List<Reading> readings() {
        return AttitudeReadings.of(report(), whyUnstored().orElse(damage));
    }

    @Override
    public Optional<String> whySilent(String eventType) {
        return report().whyUnjudged;
    }

    /** Returns why the driver's settings or the recording leave nothing to work on. */
    Optional<String> whyIdle() {
        Optional<SensorStatus> now = link.status();
        if (now.filter(SensorStatus::lacksGravity).isPresent()) {
            return Optional.of(NO_GRAVITY);
        }
        return now.filter(status -> status.state() == SensorState.RUNNING
                        && !status.stream(StreamType.ACCEL).isOn())
                .map(status -> "The attitude needs the accelerometer of " + sensor() + ". "
                        + (status.chip().isPresent()
                                ? "Set accel.rate.hz above 0."
                                : "The recording has no acceleration."));
    }

    private Optional<String> whyUnstored() {
        boolean isUnreadable =
                stored.readProblem().isPresent() && !stored.damagedCopy().isPresent();
        return isUnreadable
                ? stored.readProblem()
                        .map(cause -> "The stored alarm cannot be read, and none is saved: " + cause
                                + ". Cure that, and restart the bundle.")
                : stored.saveProblem();
    }

    private Optional<String> whyNoAcceleration() {
        Optional<String> why = link.whyDown();
        if (!why.isPresent()) {
            why = whyIdle();
        }
        if (why.isPresent()) {
            return why;
        }
        return link.status()
                .map(status -> status.stream(StreamType.ACCEL))
                .map(StreamStatus::rateHz)
                .filter(rateHz -> rateHz == 0)
                .map(silent -> "The accelerometer of " + sensor() + " delivers nothing. See its warnings in status.");
    }

    private void onSample(long nanos, boolean followsLongGap) {
        sampleCount++;
        if (nanos > endNanos) {
            // The simulator holds the last row, which may be any moment of a shake.
            if (nanos - endNanos > AFTER_REPLAY_NANOS) {
                goBlind(nanos, ENDED);
            }
            return;
        }
        problem = null;
        if (followsLongGap) {
            alarm.blind(nanos, LONG_GAP);
        }
        if (estimator.isClipped()) {
            alarm.doubt(nanos, CLIPPING);
        } else if (estimator.isWeightless()) {
            alarm.doubt(nanos, WEIGHTLESS);
        } else if (estimator.isStarting()) {
            alarm.doubt(nanos, SETTLING);
        } else {
            judge(nanos, estimator.tiltDeg(), estimator.tiltDoubtDeg());
        }
        if (rows.hasSubscribers()) {
            rows.add(nanos, new Row(new Snapshot(estimator), alarm.condition()));
        }
        if (results.intervalNanos > 0 && results.isDue(nanos)) {
            Map<String, Object> values = Field.valuesOf(new Snapshot(estimator));
            values.put("condition", alarm.condition().name());
            outbox.add(publisher -> publisher.postResult(RESULT_TYPE, nanos, values));
        }
    }

    private void judge(long nanos, double tiltDeg, double doubtDeg) {
        if (estimator.isSettling() && !alarm.isBeyondDoubt(tiltDeg, doubtDeg)) {
            alarm.doubt(nanos, tiltDeg, ACCELERATING);
        } else {
            alarm.judge(nanos, tiltDeg, doubtDeg);
        }
    }

    private void onChange(long nanos, Map<String, Object> details) {
        outbox.add(publisher -> publisher.publish(CONDITION_EVENT, nanos, 0, details));
    }

    private synchronized void goBlind(long nanos, String why) {
        problem = why;
        alarm.blind(nanos, why);
    }

    private synchronized Optional<String> standing() {
        return alarm.standing();
    }

    private synchronized long sampleCount() {
        return sampleCount;
    }

    private long nanoTime() {
        return link.publisher().map(EventPublisher::nanoTime).orElseGet(System::nanoTime);
    }
}
