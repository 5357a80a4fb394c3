package io.bmi160.vibration.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.SampleListener;
import io.bmi160.api.Samples;
import io.bmi160.api.SensorStatus;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CommandException;
import io.bmi160.api.reading.Reading;
import io.bmi160.support.part.ResultFeed;
import io.bmi160.support.part.SensorLink;
import io.bmi160.support.part.SensorPart;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's vibration analysis. Its lock is never held while the disk is used. */
final class Monitor implements SensorPart<VibrationSettings>, SampleListener, VibrationMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    /** The last resort, for a silence that the driver does not know of. It is longer than any latency at a usable rate. */
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private static final String NO_SAMPLES = "The accelerometer gives no samples. See status for the reason.";

    /** A command whose output is blocked must not fill the heap with spectra. */
    private static final int MOST_WAITING_WINDOWS = 32;

    final BaselineStore baselines;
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
    private long sourceEndNanos = Long.MAX_VALUE;
    private boolean isStopped;
    private volatile long lastBatchNanos = Long.MIN_VALUE;
    /** Since the last window. The driver turns a failed accelerometer off and on for as long as it stays failed. */
    private Optional<String> loggedWhyIdle = Optional.empty();

    Monitor(VibrationSettings settings, SensorLink link, StateDirectory state) {
        this.settings = settings;
        this.link = link;
        verdicts = new VerdictStore(state, link.name());
        baselines = new BaselineStore(state, link.name(), verdicts.details());
        tracker = new ConditionTracker(
                verdicts.standing(), new OperatingPoint(verdicts.details()), verdicts.isVerdictLost());
        events = new EventSender(link, verdicts.standing());
        verdicts.problem().ifPresent(problem -> LOG.warn("{}: {}", link.name(), problem));
        baselines.problem().ifPresent(problem -> LOG.warn("{}: {}", link.name(), problem));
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
        boolean canSend = (eventType.equals(CONDITION_EVENT) ? link.status() : status.running()).isPresent();
        return canSend ? Optional.empty() : Optional.of(status.reason());
    }

    @Override
    public void tick() {
        checkSensor();
        verdicts.tick(settings.saveIntervalSeconds);
    }

    /** Measures no more, so that the last event says that nobody watches the machine. */
    @Override
    public void flush() {
        synchronized (this) {
            isStopped = true;
            noData("The vibration monitor was stopped.");
        }
        events.send();
        verdicts.save();
    }

    @Override
    public void close() {
        windows.close();
        flush();
    }

    /** Stores what is unsaved, and returns what is wrong with the file. */
    Optional<String> save() {
        verdicts.save();
        return verdicts.problem();
    }

    /** Stores what was learned, and judges by it from now on. Unless it is confirmed, it must look healthy. */
    void accept(BaselineLearner learner, boolean isConfirmed) throws CommandException, IOException {
        Baseline baseline = learner.finish();
        Window last = learner.lastWindow();
        if (!isConfirmed) {
            BaselineLearner.requireHealthy(baseline, thresholds(last).fittingBaseline(), settings);
        }
        baselines.replace(Optional.of(baseline));
        synchronized (this) {
            tracker.acceptBaseline(last, thresholds(last));
            updateVerdict(0);
            events.addChanges(current(), settings);
        }
        events.send();
    }

    /** Forgets the machine: its baseline, run hours and verdict. */
    void reset() throws IOException {
        baselines.replace(Optional.empty());
        synchronized (this) {
            verdicts.reset();
            tracker = new ConditionTracker(Condition.UNKNOWN, OperatingPoint.UNKNOWN, false);
            noData("The monitor was reset, and no window is complete yet.");
        }
        events.send();
    }

    /** Returns why the newest samples make no windows. */
    synchronized Optional<String> whyIdle() {
        return spec != null && buffer == null ? loggedWhyIdle : Optional.empty();
    }

    Thresholds thresholds(Window window) {
        return baselines.thresholds(settings, window.setup);
    }

    /** Returns the thresholds that the next window will meet, if there is a sensor. */
    Optional<Thresholds> thresholdsNow() {
        Optional<Setup> ofNewest = status().newest.map(window -> window.setup);
        Optional<SensorStatus> sensor = link.status();
        return configuredSpec(sensor)
                .map(now -> baselines.thresholds(settings, ofNewest.orElseGet(() -> Setup.of(now, sensor))));
    }

    /** Returns what the settings mean at the rate that the sensor is set to. */
    private Optional<WindowSpec> configuredSpec(Optional<SensorStatus> sensor) {
        return sensor.map(status -> status.stream(StreamType.ACCEL))
                .map(accel -> new WindowSpec(settings, accel.nominalRateHz(), accel.rateHz(), sensor));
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
        Optional<String> whyIdle = hasFailed ? Optional.of(NO_SAMPLES) : next.whyIdle();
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
        baselines.inferSetup(window);
        tracker.take(window, thresholds(window), settings);
        newest = Optional.of(window);
        loggedWhyIdle = Optional.empty();
        updateVerdict(tracker.running.orElse(false) ? window.durationSeconds() : 0);
        Status status = current();
        events.addChanges(status, settings);
        events.addResult(status, window);
        windows.add(window.timeNanos(), status);
    }

    private void updateVerdict(double runSeconds) {
        Map<String, String> details = tracker.raisedAt().content();
        details.putAll(baselines.inferredContent());
        verdicts.update(runSeconds, tracker.standing(), details);
    }

    /** Notices what no batch tells: that samples have ceased, or come from another recording. */
    private void checkSensor() {
        long batchNanos = lastBatchNanos;
        Optional<SensorStatus> sensor = link.status();
        Optional<WindowSpec> configured = configuredSpec(sensor);
        Optional<String> why = link.whyDown();
        if (!why.isPresent()) {
            why = configured.flatMap(WindowSpec::whyIdle);
        }
        if (!why.isPresent() && isSilent(sensor, batchNanos)) {
            why = Optional.of(NO_SAMPLES);
        }
        synchronized (this) {
            // Samples that came meanwhile are newer than the answer.
            if (why.isPresent() && batchNanos == lastBatchNanos) {
                noData(why.get());
            }
            if (spec != null && configured.isPresent() && configured.get().sourceRateHz != spec.sourceRateHz) {
                spec = null;
            }
        }
        events.send();
    }

    private boolean isSilent(Optional<SensorStatus> sensor, long sinceNanos) {
        return sensor.map(status -> status.stream(StreamType.ACCEL).rateHz() == 0)
                        .orElse(true)
                || (sinceNanos != Long.MIN_VALUE
                        && link.publisher()
                                .filter(publisher -> publisher.nanoTime() - sinceNanos > SILENCE_NANOS)
                                .isPresent());
    }

    private void noData(String why) {
        tracker.noData(why);
        newest = Optional.empty();
        events.addChanges(current(), settings);
    }

    private synchronized Status current() {
        return new Status(tracker, newest, verdicts.runSeconds(), verdicts.problem());
    }
}
