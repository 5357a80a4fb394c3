package io.bmi160.vibration.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.reading.Reading;
import io.bmi160.kit.part.ResultFeed;
import io.bmi160.kit.part.SensorLink;
import io.bmi160.kit.part.SensorPart;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.condition.ConditionTracker;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.condition.VerdictStore;
import io.bmi160.vibration.internal.learning.BaselineLearner;
import io.bmi160.vibration.internal.learning.Baselines;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.speed.Shaft;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.Window;
import io.bmi160.vibration.internal.window.WindowBuffer;
import io.bmi160.vibration.internal.window.WindowSpec;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's vibration analysis. Its lock is never held while the disk is used. */
final class Monitor implements SensorPart<VibrationSettings>, SampleListener, VibrationMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    /** A command whose output is blocked must not fill the heap with spectra. */
    private static final int MOST_WAITING_WINDOWS = 32;

    final Baselines baselines;
    /** The status after each window. */
    final ResultFeed<Status> windows = new ResultFeed<>(VibrationSettings.PID, MOST_WAITING_WINDOWS);

    private final SensorLink link;
    private final VerdictStore verdicts;
    private final EventSender events;
    private final Consumer<Window> onWindow = this::evaluate;
    private volatile VibrationSettings settings;
    private ConditionTracker tracker;
    private @Nullable WindowSpec spec;
    private @Nullable WindowBuffer buffer;
    private Optional<Window> newest = Optional.empty();
    private volatile double lastShaftHz = Double.NaN;
    private long sourceEndNanos = Long.MAX_VALUE;
    private boolean isStopped;
    private volatile long lastBatchNanos = Long.MIN_VALUE;
    /** Since the last window. The driver turns a failed accelerometer off and on for as long as it stays failed. */
    private Optional<String> loggedWhyIdle = Optional.empty();

    Monitor(VibrationSettings settings, SensorLink link, StateDirectory state) {
        this.settings = settings;
        this.link = link;
        verdicts = new VerdictStore(state, link.name());
        baselines = new Baselines(state, link.name(), verdicts.details());
        tracker = new ConditionTracker(verdicts.standing(), verdicts.details(), verdicts.isVerdictLost());
        events = new EventSender(link, verdicts.standing());
        storageProblem().ifPresent(problem -> LOG.warn("{}: {}", link.name(), problem));
    }

    @Override
    public String sensor() {
        return link.name();
    }

    VibrationSettings settings() {
        return settings;
    }

    @Override
    public void configure(VibrationSettings next) {
        synchronized (this) {
            if (!next.measuresLike(settings)) {
                spec = null;
                noData("The settings have changed, and no window is complete yet.");
            }
            settings = next;
        }
        events.send();
    }

    @Override
    public void onSamples(SampleBatch batch) {
        try {
            take(batch);
            events.send();
        } finally {
            windows.reached(batch);
        }
    }

    @Override
    public Status status() {
        checkSensor();
        return current();
    }

    @Override
    public List<Reading> readings() {
        return VibrationReadings.of(this);
    }

    /** The condition's event is how missing data is told, so only the lack of a sensor silences it. */
    @Override
    public Optional<String> whySilent(String eventType) {
        Status status = status();
        boolean canSend = (eventType.equals(RUNNING_EVENT) ? status.running() : link.status()).isPresent();
        return canSend ? Optional.empty() : Optional.of(status.reason());
    }

    @Override
    public void tick() {
        checkSensor();
        verdicts.tick(settings.saveIntervalSeconds);
        baselines.unattended.tick(settings);
    }

    /** Measures no more, so that the last event says that nobody watches the machine. */
    @Override
    public void flush() {
        synchronized (this) {
            isStopped = true;
            noData("The vibration monitor was stopped.");
        }
        events.send();
        Optional<String> unused = save();
    }

    @Override
    public void close() {
        windows.close();
        flush();
    }

    /** Stores what is unsaved, and returns what keeps it from being stored or has lost it. */
    Optional<String> save() {
        verdicts.save();
        baselines.unattended.save();
        Optional<String> problem = verdicts.problem();
        return problem.isPresent() ? problem : baselines.unattended.saveProblem();
    }

    /** Stores what was learned, and judges by it from now on. Unless it is confirmed, it must look healthy. */
    BaselineTable accept(BaselineLearner learner, boolean isConfirmed) throws CommandException, IOException {
        BaselineTable learned = learner.finish();
        Window last = learner.lastWindow();
        if (!isConfirmed) {
            baselines.requireHealthy(learned, current().standing(), settings);
        }
        baselines.store.add(learned);
        synchronized (this) {
            tracker.acceptBaseline(last, thresholds(last), settings);
            updateVerdict(0);
            events.addChanges(current(), settings);
            nearestBaseline().ifPresent(baseline -> events.addBaseline(current(), baseline));
        }
        events.send();
        return learned;
    }

    /** Forgets the machine: its baseline, run hours and verdict. */
    void reset() throws IOException {
        baselines.reset();
        synchronized (this) {
            verdicts.reset();
            tracker = new ConditionTracker(Condition.UNKNOWN, Collections.emptyMap(), false);
            noData("The monitor was reset, and no window is complete yet.");
        }
        events.send();
    }

    /** Returns why the newest samples make no windows. */
    synchronized Optional<String> whyIdle() {
        return spec != null && buffer == null ? loggedWhyIdle : Optional.empty();
    }

    Thresholds thresholds(Window window) {
        return baselines.thresholds(settings, window.setup, window.shaft);
    }

    /** Returns the stored baseline that is nearest to the last speed that was seen, or else the newest. */
    Optional<Baseline> nearestBaseline() {
        BaselineTable all = baselines.inForce(settings);
        return Double.isNaN(lastShaftHz) ? all.newest() : all.nearest(lastShaftHz);
    }

    /** Returns the thresholds that the next window will meet at a steady speed, if there is a sensor. */
    Optional<Thresholds> thresholdsAt(double shaftHz) {
        Optional<Setup> ofNewest = status().newest.map(window -> window.setup);
        SensorCheck now = new SensorCheck(link, settings);
        Shaft shaft = Double.isNaN(shaftHz) ? Shaft.NOT_SOUGHT : Shaft.steady(shaftHz, 0);
        return now.spec.map(
                next -> baselines.thresholds(settings, ofNewest.orElseGet(() -> Setup.of(next, now.sensor)), shaft));
    }

    private synchronized void take(SampleBatch batch) {
        Samples accel = batch.accel();
        if (spec == null || spec.nominalRateHz != accel.nominalRateHz()) {
            begin(accel);
        }
        if (accel.size() > 0) {
            lastBatchNanos = batch.readNanos();
        }
        sourceEndNanos = batch.sourceEndNanos();
        if (buffer != null && !isStopped) {
            buffer.add(batch, onWindow);
        }
    }

    private void begin(Samples accel) {
        Optional<SensorStatus> sensor = link.status();
        WindowSpec next = new WindowSpec(settings, accel.nominalRateHz(), accel.rateHz(), sensor);
        // The driver turns off an accelerometer that has failed, though its settings want it on.
        boolean hasFailed = next.nominalRateHz == 0
                && sensor.filter(status -> status.stream(StreamType.ACCEL).isOn())
                        .isPresent();
        Optional<String> whyIdle = hasFailed ? Optional.of(SensorCheck.NO_SAMPLES) : next.whyIdle();
        if (whyIdle.isPresent() && !whyIdle.equals(loggedWhyIdle)) {
            LOG.info("{}: vibration is not measured. {}", sensor(), whyIdle.get());
            loggedWhyIdle = whyIdle;
        }
        spec = next;
        buffer = whyIdle.isPresent() ? null : new WindowBuffer(next, link::status);
        noData(whyIdle.orElse("No window is complete yet."));
    }

    private void evaluate(Window window) {
        if (window.timeNanos() > sourceEndNanos) {
            // The simulator holds the last row, which looks like a knock and then like a machine that has stopped.
            noData("The replayed recording has ended.");
            return;
        }
        baselines.store.inferSetup(window);
        tracker.take(window, thresholds(window), settings);
        newest = Optional.of(window);
        loggedWhyIdle = Optional.empty();
        updateVerdict(tracker.running.orElse(false) ? window.durationSeconds() : 0);
        Status status = current();
        status.shaftRpm().ifPresent(rpm -> lastShaftHz = rpm / 60);
        events.addChanges(status, settings);
        if (baselines.learnFrom(status, window, settings)) {
            nearestBaseline().ifPresent(baseline -> events.addBaseline(status, baseline));
        }
        events.addResult(status, window);
        windows.add(window.timeNanos(), status);
    }

    private void updateVerdict(double runSeconds) {
        Map<String, String> details = tracker.details();
        details.putAll(baselines.store.inferredContent());
        verdicts.update(runSeconds, tracker.standing(), details);
    }

    /** Notices what no batch tells: that samples have ceased, or come from another recording. */
    private void checkSensor() {
        long batchNanos = lastBatchNanos;
        SensorCheck now = new SensorCheck(link, settings);
        Optional<String> why = now.whyNoWindows(batchNanos);
        synchronized (this) {
            // Samples that came meanwhile are newer than the answer.
            if (why.isPresent() && batchNanos == lastBatchNanos) {
                noData(why.get());
            }
            if (spec != null && now.spec.isPresent() && now.spec.get().sourceRateHz != spec.sourceRateHz) {
                spec = null;
            }
        }
        events.send();
    }

    private Optional<String> storageProblem() {
        return Stream.of(
                        verdicts.problem(),
                        baselines.problem(settings),
                        baselines.unattended.problem(),
                        baselines.unattended.saveProblem())
                .filter(Optional::isPresent)
                .map(Optional::get)
                .distinct()
                .reduce((earlier, next) -> earlier + " " + next);
    }

    private void noData(String why) {
        tracker.noData(why);
        newest = Optional.empty();
        events.addChanges(current(), settings);
    }

    private synchronized Status current() {
        return new Status(tracker, newest, verdicts.runSeconds(), storageProblem());
    }
}
