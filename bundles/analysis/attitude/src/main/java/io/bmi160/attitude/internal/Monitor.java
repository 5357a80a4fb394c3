package io.bmi160.attitude.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.StreamStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.event.EventPublisher;
import io.bmi160.attitude.Attitude;
import io.bmi160.attitude.AttitudeMonitor;
import io.bmi160.attitude.TiltCondition;
import io.bmi160.support.part.Analysis;
import io.bmi160.support.part.SensorLink;
import io.bmi160.support.state.StateDirectory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/** One sensor's estimator and alarm, shared between threads. It never calls the framework while it holds its lock. */
final class Monitor implements Analysis<AttitudeSettings>, AttitudeMonitor {
    private static final String RESULT_TYPE = "attitude";
    private static final String NO_SAMPLE = "No acceleration has arrived yet.";
    private static final String LONG_GAP = "Samples were missing, and the device may have moved meanwhile.";
    private static final String SETTLING = "The vertical is being found afresh.";
    private static final String ACCELERATING =
            "The device accelerates, or has just done so, which can look like a tilt.";
    private static final String CLIPPING = "The sensor keeps clipping. Raise accel.range.g or gyro.range.dps.";
    private static final String WEIGHTLESS =
            "The accelerometer feels no gravity. Unless the device is falling, run selftest.";
    private static final String ENDED = "The replayed recording has ended.";

    /** A command that ends with the replay has this long to read the last attitude. */
    private static final long AFTER_REPLAY_NANOS = 3_000_000_000L;

    private final SensorLink link;
    private final BooleanSupplier replayLacksField;
    private final LongSupplier replayEndNanos;
    private final SetupWatch setups;
    private final Outbox outbox;
    private final Estimator estimator = new Estimator(this::onInstant);
    private final StoredAlarm stored;
    private final TiltAlarm alarm;
    private final List<Tap> taps = new ArrayList<>();

    private Pace results;
    private @Nullable String problem = NO_SAMPLE;
    private boolean isClosed;
    private long instants;
    private long endNanos = Long.MAX_VALUE;

    /** A field that a replay lacks overflows, and must not count as disturbed. Without a replay, the end is never reached. */
    Monitor(
            AttitudeSettings settings,
            SensorLink link,
            StateDirectory state,
            BooleanSupplier replayLacksField,
            LongSupplier replayEndNanos) {
        this.link = link;
        this.replayLacksField = replayLacksField;
        this.replayEndNanos = replayEndNanos;
        setups = new SetupWatch(link);
        outbox = new Outbox(link);
        stored = new StoredAlarm(state, link.name());
        alarm = new TiltAlarm(settings, stored.reason(), NO_SAMPLE, this::onChange);
        results = new Pace(settings.resultIntervalNanos);
        estimator.configure(settings);
    }

    @Override
    public void configure(AttitudeSettings settings) {
        long nanos = nanoTime();
        synchronized (this) {
            estimator.configure(settings);
            alarm.configure(nanos, settings);
            results = new Pace(settings.resultIntervalNanos);
        }
        outbox.send();
    }

    @Override
    public void onSamples(SampleBatch batch) {
        Setup setup = setups.setupOf(batch);
        boolean trustsField = !replayLacksField.getAsBoolean();
        long knownEndNanos = replayEndNanos.getAsLong();
        synchronized (this) {
            if (isClosed) {
                return;
            }
            endNanos = knownEndNanos;
            estimator.adapt(setup);
            estimator.add(batch, trustsField);
            for (int i = 0; i < taps.size(); i++) {
                taps.get(i).endBatch(batch);
            }
        }
        outbox.send();
    }

    @Override
    public void tick() {
        noticeOutage();
        stored.saveIfDue(standing());
    }

    private void noticeOutage() {
        long instantsBefore = instants();
        Optional<String> why = whyNoAcceleration();
        if (why.isPresent()) {
            long nanos = nanoTime();
            synchronized (this) {
                // Samples that came meanwhile are newer than the answer.
                if (instants == instantsBefore) {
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
            outbox.close();
            taps.forEach(Tap::close);
        }
        stored.save(standing());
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
            Optional<Attitude> attitude = problem == null ? Optional.of(estimator.attitude()) : Optional.empty();
            return new Report(attitude, Optional.ofNullable(problem), alarm, stored.problem());
        }
    }

    /** Gives the tap the attitude at each sample from now on. */
    synchronized void attach(Tap tap) {
        taps.add(tap);
        if (isClosed) {
            tap.close();
        }
    }

    synchronized void detach(Tap tap) {
        taps.remove(tap);
    }

    /** Returns why the driver's settings leave nothing to work on. */
    Optional<String> whyIdle() {
        return link.status()
                .filter(status -> "0".equals(status.settings().get("accel.rate.hz")))
                .map(status -> "The attitude needs the accelerometer of " + sensor() + ". Set accel.rate.hz above 0.");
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

    private void onInstant(long nanos, boolean followsLongGap) {
        instants++;
        if (nanos > endNanos) {
            // The simulator holds the last row, which may be any instant of a shake.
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
        for (int i = 0; i < taps.size(); i++) {
            taps.get(i).add(estimator.attitude(), alarm.condition());
        }
        if (results.intervalNanos > 0 && results.isDue(nanos)) {
            Map<String, Object> values = Field.valuesOf(estimator.attitude());
            values.put("condition", alarm.condition().name());
            outbox.add(publisher -> publisher.postResult(RESULT_TYPE, nanos, values));
        }
    }

    private void judge(long nanos, double tiltDeg, double doubtDeg) {
        if (estimator.isSettling() && !alarm.isBeyondDoubt(tiltDeg, doubtDeg)) {
            alarm.doubt(nanos, ACCELERATING);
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

    private synchronized long instants() {
        return instants;
    }

    private long nanoTime() {
        return link.publisher().map(EventPublisher::nanoTime).orElseGet(System::nanoTime);
    }
}
