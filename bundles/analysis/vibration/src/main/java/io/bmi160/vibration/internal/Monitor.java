package io.bmi160.vibration.internal;

import io.bmi160.api.SampleBatch;
import io.bmi160.api.Samples;
import io.bmi160.api.StreamType;
import io.bmi160.api.command.CommandException;
import io.bmi160.support.part.Analysis;
import io.bmi160.support.part.SensorLink;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.VibrationMonitor;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One sensor's vibration analysis. Its lock is never held while the disk is used. */
final class Monitor implements Analysis<VibrationSettings>, VibrationMonitor {
    private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);
    /** The last resort, for a silence that the driver does not know of. It is longer than any latency at a usable rate. */
    private static final long SILENCE_NANOS = TimeUnit.SECONDS.toNanos(15);

    private static final String NO_SAMPLES = "The accelerometer gives no samples. See status for the reason.";

    final BaselineStore baselines;
    final Followers followers = new Followers();

    private final SensorLink link;
    private final DoubleSupplier recordedRateHz;
    private final LongSupplier replayEndNanos;
    private final Logbook logbook;
    private final Announcer announcer;
    private final Consumer<Window> onWindow = this::judge;

    private volatile VibrationSettings settings;
    private Judge judge;
    private @Nullable Scope scope;
    private @Nullable WindowBuffer buffer;
    private Optional<Window> newest = Optional.empty();
    private volatile long heardNanos = Long.MIN_VALUE;

    /** Since the last window. The driver turns a failed accelerometer off and on for as long as it stays failed. */
    private Optional<String> loggedWhyIdle = Optional.empty();

    Monitor(
            VibrationSettings settings,
            SensorLink link,
            StateDirectory state,
            DoubleSupplier recordedRateHz,
            LongSupplier replayEndNanos) {
        this.recordedRateHz = recordedRateHz;
        this.replayEndNanos = replayEndNanos;
        this.settings = settings;
        this.link = link;
        logbook = new Logbook(state, settings.sensor);
        baselines = new BaselineStore(state, settings.sensor, logbook.details());
        judge = new Judge(logbook.standing(), new OperatingPoint(logbook.details()), logbook.isVerdictLost());
        announcer = new Announcer(link, logbook.standing());
    }

    @Override
    public String sensor() {
        return link.name();
    }

    VibrationSettings settings() {
        return settings;
    }

    @Override
    public synchronized void configure(VibrationSettings next) {
        if (!next.measuresLike(settings)) {
            scope = null;
            noData("The settings have changed, and no window is complete yet.");
        }
        settings = next;
    }

    @Override
    public void onSamples(SampleBatch batch) {
        try {
            take(batch);
        } finally {
            followers.reached(batch.readNanos());
        }
    }

    @Override
    public Status status() {
        watch();
        return current();
    }

    @Override
    public void tick() {
        watch();
        logbook.tick(settings.saveIntervalSeconds);
    }

    @Override
    public void close() {
        followers.close();
        synchronized (this) {
            noData("The vibration monitor was stopped.");
        }
        logbook.flush();
    }

    /** Stores what is unsaved, and returns what is wrong with the file. */
    Optional<String> flush() {
        logbook.flush();
        return logbook.problem();
    }

    /** Stores what was learned, and judges by it from now on. Unless it is confirmed, it must look healthy. */
    void accept(BaselineLearner learner, boolean isConfirmed) throws CommandException, IOException {
        Baseline baseline = learner.finish();
        Window last = learner.lastWindow();
        if (!isConfirmed) {
            BaselineLearner.requireHealthy(
                    baseline, baselines.thresholds(settings, last.setup).fittingBaseline(), settings);
        }
        baselines.replace(Optional.of(baseline));
        synchronized (this) {
            judge.acceptBaseline(last, baselines.thresholds(settings, last.setup));
            note(0);
            announcer.announceChanges(current(), settings);
        }
    }

    /** Forgets the machine: its baseline, run hours and verdict. */
    void reset() throws IOException {
        baselines.replace(Optional.empty());
        synchronized (this) {
            logbook.reset();
            judge = new Judge(Condition.UNKNOWN, OperatingPoint.UNKNOWN, false);
            noData("The monitor was reset, and no window is complete yet.");
        }
    }

    /** Returns what the settings mean at the driver's present rate. */
    Optional<Scope> scopeNow() {
        return link.status()
                .map(status -> scopeAt(status.stream(StreamType.ACCEL).nominalRateHz()));
    }

    Scope scopeAt(double nominalRateHz) {
        return new Scope(settings, nominalRateHz, recordedRateHz.getAsDouble());
    }

    /** Returns the thresholds that the next window will meet, if there is a driver. */
    Optional<Thresholds> thresholdsNow() {
        Optional<Setup> ofNewest = status().newest.map(window -> window.setup);
        return scopeNow()
                .map(now -> baselines.thresholds(settings, ofNewest.orElseGet(() -> Setup.of(now, link.status()))));
    }

    private synchronized void take(SampleBatch batch) {
        Samples accel = batch.accel();
        if (scope == null
                || scope.nominalRateHz != accel.nominalRateHz()
                || scope.recordedRateHz != recordedRateHz.getAsDouble()) {
            begin(scopeAt(accel.nominalRateHz()));
        }
        if (accel.size() > 0) {
            heardNanos = batch.readNanos();
        }
        if (buffer != null) {
            buffer.add(batch, onWindow);
        }
    }

    private void begin(Scope next) {
        // The driver turns off an accelerometer that has failed, though its settings want it on.
        boolean hasFailed = next.nominalRateHz == 0
                && scopeNow().filter(wanted -> wanted.nominalRateHz > 0).isPresent();
        Optional<String> whyIdle = hasFailed ? Optional.of(NO_SAMPLES) : next.whyIdle();
        if (whyIdle.isPresent() && !whyIdle.equals(loggedWhyIdle)) {
            LOG.info("{}: vibration is not measured. {}", sensor(), whyIdle.get());
            loggedWhyIdle = whyIdle;
        }
        scope = next;
        buffer = whyIdle.isPresent() ? null : new WindowBuffer(next, link::status);
        noData(whyIdle.orElse("No window is complete yet."));
    }

    private synchronized void judge(Window window) {
        if (window.timeNanos() > replayEndNanos.getAsLong()) {
            // The simulator holds the last row, which looks like a knock and then like a machine that has stopped.
            noData("The replayed recording has ended.");
            return;
        }
        baselines.inferSetup(window);
        judge.take(window, baselines.thresholds(settings, window.setup), settings);
        newest = Optional.of(window);
        loggedWhyIdle = Optional.empty();
        note(current().running().orElse(false) ? window.durationSeconds() : 0);
        Status status = current();
        announcer.announceChanges(status, settings);
        announcer.post(status, window);
        followers.offer(status);
    }

    private void note(double runSeconds) {
        Map<String, String> details = judge.raisedAt().content();
        details.putAll(baselines.inferredContent());
        logbook.note(runSeconds, judge.standing(), details);
    }

    private void watch() {
        long heardBefore = heardNanos;
        Optional<String> why = whySilent(heardBefore);
        synchronized (this) {
            // Samples that came meanwhile are newer than the answer.
            if (why.isPresent() && heardBefore == heardNanos) {
                noData(why.get());
            }
        }
    }

    private Optional<String> whySilent(long sinceNanos) {
        Optional<String> why = link.whyDown();
        if (!why.isPresent()) {
            why = scopeNow().flatMap(Scope::whyIdle);
        }
        if (why.isPresent()) {
            return why;
        }
        boolean flows = link.status()
                .filter(status -> status.stream(StreamType.ACCEL).rateHz() > 0)
                .isPresent();
        boolean overdue = sinceNanos != Long.MIN_VALUE
                && link.publisher()
                        .filter(publisher -> publisher.nanoTime() - sinceNanos > SILENCE_NANOS)
                        .isPresent();
        return flows && !overdue ? Optional.empty() : Optional.of(NO_SAMPLES);
    }

    private void noData(String why) {
        judge.noData(why);
        newest = Optional.empty();
        announcer.announceChanges(current(), settings);
    }

    private synchronized Status current() {
        return judge.status(newest, logbook.runSeconds(), logbook.problem());
    }
}
