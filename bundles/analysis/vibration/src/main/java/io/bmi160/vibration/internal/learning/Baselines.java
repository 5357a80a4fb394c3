package io.bmi160.vibration.internal.learning;

import io.bmi160.api.command.CommandException;
import io.bmi160.support.state.StateDirectory;
import io.bmi160.vibration.Condition;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineStore;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.baseline.Thresholds;
import io.bmi160.vibration.internal.baseline.Thresholds.Fit;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.settings.VibrationSettings;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.speed.Shaft;
import io.bmi160.vibration.internal.window.Peaks;
import io.bmi160.vibration.internal.window.Setup;
import io.bmi160.vibration.internal.window.Window;
import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;

/**
 * All that is known of the healthy machine, and the choice among it. Baselines for each speed go before the one without a
 * speed, and a command's before those that were learned unattended. Thread-safe.
 */
public final class Baselines {
    public final BaselineStore store;
    public final UnattendedLearner unattended;

    public Baselines(StateDirectory state, String sensor, Map<String, String> storedWithVerdict) {
        store = new BaselineStore(state, sensor, storedWithVerdict);
        unattended = new UnattendedLearner(state, sensor);
    }

    /** Returns those that judge the machine under these settings. */
    public BaselineTable inForce(VibrationSettings settings) {
        BaselineTable bySpeed = bySpeed(settings);
        return bySpeed.isEmpty() ? single() : bySpeed;
    }

    /** Returns what keeps stored baselines from being used. */
    public Optional<String> problem(VibrationSettings settings) {
        if (settings.speeds.isPresent() && store.bySpeedProblem().isPresent()) {
            return store.bySpeedProblem();
        }
        if (!bySpeed(settings).isEmpty()) {
            return Optional.empty();
        }
        return store.singleProblem().isPresent() || store.single().isPresent()
                ? store.singleProblem()
                : unattended.problem();
    }

    public Thresholds thresholds(VibrationSettings settings, Setup setup, Shaft shaft) {
        Optional<String> problem = problem(settings);
        if (problem.isPresent()) {
            return new Thresholds(settings, Optional.empty(), Fit.OTHER_SETUP, problem.get());
        }
        BaselineTable bySpeed = bySpeed(settings);
        if (!bySpeed.isEmpty() && !settings.hasOnlyFixedThresholds()) {
            return thresholdsBySpeed(bySpeed, settings, setup, shaft);
        }
        Optional<Baseline> single = single().newest();
        if (single.isPresent()) {
            return Thresholds.of(settings, setup, single);
        }
        if (unattended.isLearning(settings)) {
            return provisional(settings, setup, shaft);
        }
        if (settings.speeds.isPresent()
                || settings.hasFixedThreshold()
                || allSpeeds().isEmpty()) {
            return Thresholds.of(settings, setup, Optional.empty());
        }
        return new Thresholds(
                settings,
                Optional.empty(),
                Fit.OTHER_SETUP,
                "The baselines were learned for each speed. Set speed.min.rpm and speed.max.rpm again, or run"
                        + " vibration --baseline.");
    }

    /** Lets the unattended learning see a window that has been judged, and returns whether it ends with that. */
    public boolean learnFrom(Status status, Window window, VibrationSettings settings) {
        if (!unattended.isLearning(settings) || problem(settings).isPresent()) {
            return false;
        }
        BaselineTable sameKind = settings.speeds.isPresent() ? allSpeeds() : single();
        unattended.take(status, window, fitting(sameKind, window.setup), settings);
        return !unattended.isLearning(settings);
    }

    /** Refuses levels that no healthy machine has, or that an earlier baseline would warn of. */
    public void requireHealthy(BaselineTable learned, Condition standing, VibrationSettings settings)
            throws CommandException {
        for (Baseline next : learned.all) {
            Optional<String> why = HealthCheck.whyUnhealthy(next);
            why = why.isPresent() ? why : whyWorse(next, standing, settings);
            if (why.isPresent()) {
                throw BaselineLearner.refusal(
                        why.get() + " Repair the machine, or add --yes if you know that it is healthy.");
            }
        }
    }

    public void reset() throws IOException {
        store.reset();
        unattended.reset();
    }

    private Optional<String> whyWorse(Baseline next, Condition standing, VibrationSettings settings) {
        BaselineTable earlier = fitting(inForce(settings), next.setup);
        if (earlier.speedsRpm().isEmpty()) {
            return earlier.newest()
                    .filter(found -> Double.isNaN(found.toneHz() + next.toneHz())
                            || Peaks.isSameFrequency(found.toneHz(), next.toneHz()))
                    .flatMap(found -> HealthCheck.whyWorse(next, found, settings, Quantity.values()));
        }
        Optional<Baseline> atSpeed = earlier.at(next.shaftHz);
        if (atSpeed.isPresent()) {
            return HealthCheck.whyWorse(next, atSpeed.get(), settings, Quantity.values());
        }
        // A new speed may be rougher than the others, but it must not be the way to end a warning.
        if (standing.compareTo(Condition.OK) <= 0) {
            return Optional.empty();
        }
        Baseline scaled = earlier.nearest(next.shaftHz).get().at(next.shaftHz);
        Optional<String> why = HealthCheck.whyWorse(next, scaled, settings, Quantity.ORDER1);
        return why.isPresent()
                ? why
                : HealthCheck.whyWorse(next, earlier.ceiling(next.shaftHz).get(), settings, Quantity.values());
    }

    private Thresholds thresholdsBySpeed(BaselineTable all, VibrationSettings settings, Setup setup, Shaft shaft) {
        BaselineTable fitting = fitting(all, setup);
        Optional<Baseline> atSpeed = shaft.isSteady() ? fitting.at(shaft.hz) : Optional.empty();
        if (atSpeed.isPresent()) {
            return new Thresholds(settings, atSpeed, Fit.EXACT, "");
        }
        Thresholds provisional = provisional(settings, setup, shaft);
        if (unattended.isLearning(settings) && provisional.fittingBaseline().isPresent()) {
            return provisional;
        }
        double hz = Double.isNaN(shaft.hz) ? settings.speeds.get().highHz : shaft.hz;
        if (fitting.isEmpty()) {
            BaselineTable turned =
                    all.only(one -> !one.setup.responseDifference(setup).isPresent());
            return Thresholds.of(settings, setup, turned.isEmpty() ? all.newest() : turned.ceiling(hz));
        }
        String why =
                shaft.doubt.orElseGet(() -> "There is no baseline near " + Numbers.rpm(hz) + ": the nearest is for "
                        + Numbers.rpm(fitting.nearest(hz).get().shaftHz) + ". "
                        + (unattended.isLearning(settings)
                                ? unattended.progress(settings)
                                : "Run vibration --baseline while the machine runs well at this speed."));
        return new Thresholds(settings, fitting.ceiling(hz), Fit.OTHER_SPEED, why);
    }

    private Thresholds provisional(VibrationSettings settings, Setup setup, Shaft shaft) {
        Optional<Baseline> first = shaft.isSteady() || !settings.speeds.isPresent()
                ? unattended.provisional(setup, shaft.hz)
                : Optional.empty();
        return new Thresholds(settings, first, Fit.PROVISIONAL, unattended.progress(settings));
    }

    private static BaselineTable fitting(BaselineTable table, Setup setup) {
        return table.only(baseline -> !baseline.setup.difference(setup).isPresent());
    }

    private BaselineTable bySpeed(VibrationSettings settings) {
        return settings.speeds.isPresent() ? allSpeeds() : BaselineTable.EMPTY;
    }

    private BaselineTable allSpeeds() {
        return unattended.finished().with(store.bySpeed()).only(Baseline::hasSpeed);
    }

    private BaselineTable single() {
        return store.single()
                .map(baseline -> new BaselineTable(Collections.singletonList(baseline)))
                .orElseGet(() -> unattended.finished().only(baseline -> !baseline.hasSpeed()));
    }
}
