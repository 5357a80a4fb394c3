package io.bmi160.vibration.internal.learning;

import io.bmi160.support.config.ConfigValues;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.support.state.StoredValue;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineStore;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Learns the baselines that are missing over {@code learn.hours} of running. Only {@link #tick}, {@link #save} and
 * {@link #reset} wait for the disk. Thread-safe.
 */
public final class UnattendedLearner {
    private static final Logger LOG = LoggerFactory.getLogger(UnattendedLearner.class);
    /** On a machine that has grown rougher than this, a new speed would be learned with the fault in it. */
    private static final double MOST_RISE = 1.15;
    /** The file can have 100 kB, so it is written at most about this many times. */
    private static final int SAVES = 100;

    private final String sensor;
    private final StoredValue<LearningState> file;
    /** The speeds that have not yet had their first steady run. */
    private final List<SteadyRun> beginnings = new ArrayList<>();

    private volatile Optional<String> hindrance = Optional.empty();
    private volatile double savedSeconds;

    UnattendedLearner(StateDirectory state, String sensor) {
        this.sensor = sensor;
        file = new StoredValue<>(
                state,
                "vibration-learning." + sensor,
                LearningState.FORMAT_VERSION,
                LearningState::parse,
                LearningState::content);
        savedSeconds = state().seconds;
    }

    BaselineTable finished() {
        return state().finished;
    }

    /** Returns the first steady run at a speed that is being learned. It can raise a warning meanwhile. */
    Optional<Baseline> provisional(Setup setup, double hz) {
        return state().firstRuns
                .sameSpeed(hz)
                .filter(run -> !run.setup.difference(setup).isPresent())
                .map(run -> run.at(hz));
    }

    boolean isLearning(VibrationSettings settings) {
        LearningState state = state();
        return settings.learnSeconds > 0 && (state.seconds < settings.learnSeconds || !state.firstRuns.isEmpty());
    }

    /** Returns 100 only when it has finished. */
    public double percent(VibrationSettings settings) {
        return isLearning(settings)
                ? Math.min(99.9, Math.floor(1000 * state().seconds / settings.learnSeconds) / 10)
                : 100;
    }

    public String progress(VibrationSettings settings) {
        if (!isLearning(settings)) {
            return "Learning has finished, and the baselines stay as they are.";
        }
        return "Learning the baseline: " + (int) percent(settings) + " % of "
                + ConfigValues.format(Numbers.rounded(settings.learnSeconds / 3600)) + " running hours."
                + (problem().isPresent() ? problem() : hindrance)
                        .map(why -> " " + why)
                        .orElse("");
    }

    /** To learn afresh might take a fault for health, so a file that is lost stops the learning. */
    public Optional<String> problem() {
        return file.readProblem()
                .map(cause -> "What was learned unattended cannot be read: " + cause
                        + ". Put a backup in its place and restart the bundle, or run vibration --reset while the"
                        + " machine runs well.");
    }

    public Optional<String> saveProblem() {
        return file.saveProblem().map(why -> "What was learned unattended cannot be saved. " + why);
    }

    /** Takes a window that has been judged, and the baselines in force that fit its setup. */
    public synchronized void take(Status status, Window window, BaselineTable inForce, VibrationSettings settings) {
        if (!isLearning(settings) || problem().isPresent() || !status.running().orElse(false) || status.isStarting) {
            return;
        }
        file.set(Optional.of(crossChecked(state(), status, window, inForce)));
        Baseline now = Baseline.of(window);
        hindrance = whyRefused(status, window, now);
        if (hindrance.isPresent()) {
            return;
        }
        LearningState state = state();
        if (state.firstRuns.newest().filter(run -> !fits(run, window)).isPresent()) {
            LOG.info("{}: the rate, the axes or the settings have changed, so learning begins again.", sensor);
            state = state.startedOver();
        }
        beginnings.removeIf(run -> !fits(run.mean, window));
        if (window.spec.speeds.isPresent() && !window.shaft.isSteady()) {
            hindrance = window.shaft.doubt;
            state = state.after(window.durationSeconds(), state.rise);
        } else {
            state = gather(state, window, now, inForce, settings);
        }
        if (state.seconds >= settings.learnSeconds) {
            state = finish(state, inForce, settings);
        }
        file.set(Optional.of(state));
    }

    public void tick(VibrationSettings settings) {
        double seconds = state().seconds;
        double intervalSeconds = Math.max(settings.saveIntervalSeconds, settings.learnSeconds / SAVES);
        if (Math.abs(seconds - savedSeconds) >= intervalSeconds
                || !isLearning(settings)
                || saveProblem().isPresent()) {
            savedSeconds = seconds;
            file.saveIfDue();
        }
    }

    public void save() {
        file.save();
    }

    public void reset() throws IOException {
        BaselineStore.replace(file, Optional.empty());
        synchronized (this) {
            // A window may have put the old state back meanwhile.
            file.set(Optional.empty());
            beginnings.clear();
            hindrance = Optional.empty();
        }
    }

    private LearningState state() {
        return file.get().orElse(LearningState.NEW);
    }

    private static boolean fits(Baseline run, Window window) {
        return run.hasSpeed() == window.spec.speeds.isPresent()
                && !run.setup.difference(window.setup).isPresent();
    }

    private static Optional<String> whyRefused(Status status, Window window, Baseline now) {
        if (window.flaw().isPresent()) {
            return window.flaw();
        }
        if (status.standing().compareTo(Condition.OK) > 0) {
            return Optional.of("It waits while " + status.standing() + " stands.");
        }
        return HealthCheck.whyUnhealthy(now)
                .map(why -> "It refuses this run. " + why
                        + " Repair the machine, or run vibration --baseline --yes if you know that it is healthy.");
    }

    /** A new speed cannot show a fault that came with it. The next window at a speed that is known for longer can. */
    private LearningState crossChecked(LearningState state, Status status, Window window, BaselineTable inForce) {
        double hz = window.shaft.hz;
        Optional<Baseline> known = inForce.sameSpeed(hz);
        Optional<Baseline> trusted = known.isPresent()
                ? known
                : state.firstRuns.sameSpeed(hz).filter(run -> state.isConfirmed(run) && fits(run, window));
        if (!trusted.isPresent() || !window.shaft.isSteady() || window.flaw().isPresent()) {
            return state;
        }
        boolean isSuspect = status.standing().compareTo(Condition.OK) > 0 || state.rise.ratio() > MOST_RISE;
        if (!trusted.get().at(hz).isExceededBy(window)) {
            return isSuspect ? state : state.allConfirmed();
        }
        if (!isSuspect) {
            return state;
        }
        beginnings.clear();
        return state.withoutUnconfirmed();
    }

    private LearningState gather(
            LearningState before, Window window, Baseline now, BaselineTable inForce, VibrationSettings settings) {
        Optional<Baseline> known = inForce.sameSpeed(now.shaftHz);
        Optional<Baseline> earlier = known.isPresent() ? known : before.firstRuns.sameSpeed(now.shaftHz);
        LearningState state = before.after(
                window.durationSeconds(),
                earlier.map(run -> before.rise.after(now, run.at(now.shaftHz))).orElse(before.rise));
        if (state.rise.ratio() > MOST_RISE) {
            hindrance = Optional.of("The machine has grown rougher since learning began, so no new speed is learned.");
        }
        if (earlier.isPresent()) {
            return known.isPresent() ? state : state.withWindow(earlier.get(), now);
        }
        if (hindrance.isPresent()) {
            return state;
        }
        // Nothing can confirm the very first run.
        boolean isFirst = inForce.isEmpty() && state.firstRuns.isEmpty();
        LearningState begun = begin(state, window, settings);
        return isFirst ? begun.allConfirmed() : begun;
    }

    private LearningState begin(LearningState state, Window window, VibrationSettings settings) {
        Optional<SteadyRun> begun = SteadyRun.at(window, beginnings);
        if (!begun.isPresent()) {
            beginnings.add(new SteadyRun(window));
            return state;
        }
        SteadyRun run = begun.get();
        run.add(window);
        hindrance = run.whyUnsteady();
        double firstSeconds = Math.min(settings.baselineSeconds, settings.learnSeconds / 2);
        if (hindrance.isPresent() || run.mean.durationSeconds >= firstSeconds) {
            beginnings.remove(run);
            return hindrance.isPresent() ? state : state.withFirstRun(run.mean);
        }
        return state;
    }

    private LearningState finish(LearningState gathered, BaselineTable inForce, VibrationSettings settings) {
        LearningState state = gathered;
        for (SteadyRun run : beginnings) {
            if (run.windows > Baseline.FEWEST_WINDOWS && !gathered.firstRuns.isEmpty()) {
                state = state.withFirstRun(run.mean);
            }
        }
        if (state.firstRuns.isEmpty() && inForce.isEmpty()) {
            // The last moment does not count until there is something to end with.
            return state.after(settings.learnSeconds - settings.windowSeconds - state.seconds, state.rise);
        }
        beginnings.clear();
        LOG.info("{}: learning has finished, with {} new baselines.", sensor, state.firstRuns.all.size());
        return state.finish();
    }
}
