package io.bmi160.vibration.internal.learning;

import io.bmi160.api.command.CommandException;
import io.bmi160.vibration.internal.baseline.Baseline;
import io.bmi160.vibration.internal.baseline.BaselineTable;
import io.bmi160.vibration.internal.condition.Status;
import io.bmi160.vibration.internal.settings.Quantity;
import io.bmi160.vibration.internal.signal.Numbers;
import io.bmi160.vibration.internal.window.Peaks;
import io.bmi160.vibration.internal.window.Window;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Adds up the windows of the run that {@code --baseline} listens to, and refuses one that is unfit. Where the speed is sought, it
 * keeps the speeds apart, and passes over the stops and changes between them.
 */
public final class BaselineLearner {
    private final List<SteadyRun> runs = new ArrayList<>();
    private final List<Double> tonesHz = new ArrayList<>();
    private @Nullable Window previous;
    /** It waits for the next, since a window in which a change begins can still show the old speed. */
    private @Nullable Window pending;
    /** The newest of a run that is long enough. */
    private @Nullable Window last;

    private Optional<String> whyPassedOver = Optional.empty();
    private double seconds;

    public void add(Status status, Window window) throws CommandException {
        Optional<String> flaw = window.flaw();
        if (flaw.isPresent()) {
            throw refusal(flaw.get());
        }
        if (previous != null
                && (!previous.spec.equals(window.spec)
                        || previous.setup.difference(window.setup).isPresent())) {
            throw refusal("The rate, the axes or the settings changed meanwhile. Try again.");
        }
        previous = window;
        seconds += window.durationSeconds();
        Optional<String> unfit = whyUnfit(status, window);
        if (window.spec.speeds.isPresent()) {
            whyPassedOver = unfit.isPresent() ? unfit : whyPassedOver;
            settlePending(!unfit.isPresent());
            pending = unfit.isPresent() ? null : window;
        } else if (unfit.isPresent()) {
            throw refusal(unfit.get());
        } else {
            tonesHz.add(Peaks.of(window).lowestHz());
            take(window);
        }
    }

    /** Returns for how long it has listened. */
    public double seconds() {
        return seconds;
    }

    /** Returns what it makes of the newest window, for the progress line. */
    public String progress() {
        if (previous == null || !previous.spec.speeds.isPresent()) {
            return "Keep the machine running steadily.";
        }
        return pending == null
                ? whyPassedOver.orElse("")
                : "The machine runs at " + Numbers.rpm(pending.shaft.hz) + ". Hold each speed for some windows.";
    }

    public Window lastWindow() throws CommandException {
        settlePending(true);
        if (last == null) {
            int windows = runs.stream().mapToInt(run -> run.windows).max().orElse(0);
            throw refusal(whyPassedOver.orElse("It takes " + Baseline.FEWEST_WINDOWS
                    + " whole windows, and the run had " + windows + ". Give it more time, or lower window.s."));
        }
        return last;
    }

    /** Returns a baseline for each speed, or one without a speed. */
    public BaselineTable finish() throws CommandException {
        Window unused = lastWindow();
        // NaN sorts last, so it is the median if half of the windows had no tone.
        Collections.sort(tonesHz);
        double toneHz = tonesHz.isEmpty() ? Double.NaN : tonesHz.get(tonesHz.size() / 2);
        return new BaselineTable(runs.stream()
                .filter(run -> run.windows >= Baseline.FEWEST_WINDOWS)
                .map(run -> run.mean.withTone(toneHz))
                .collect(Collectors.toList()));
    }

    public static CommandException refusal(String reason) {
        return CommandException.failed("No baseline was learned, and any earlier one stays. " + reason);
    }

    private static Optional<String> whyUnfit(Status status, Window window) {
        if (!status.running().orElse(false)) {
            return Optional.of("The machine is stopped: its acceleration RMS is "
                    + Numbers.rounded(Quantity.ACCEL.highestIn(window))
                    + " m/s². Start it, or lower running.threshold.mps2.");
        }
        if (status.isStarting) {
            return Optional.of("The machine has only just started. Try again after start.quiet.s.");
        }
        return window.shaft
                .doubt
                .filter(why -> window.spec.speeds.isPresent())
                .map(why -> why + " A baseline takes " + Baseline.FEWEST_WINDOWS + " windows at one steady speed,"
                        + " unless the speed keys are 0.");
    }

    private void settlePending(boolean hasStayedSteady) throws CommandException {
        Window window = pending;
        pending = null;
        if (window != null
                && (hasStayedSteady
                        || SteadyRun.at(window, runs)
                                .filter(run -> run.mean.resembles(window))
                                .isPresent())) {
            take(window);
        }
    }

    private void take(Window window) throws CommandException {
        Optional<SteadyRun> run = SteadyRun.at(window, runs);
        if (!run.isPresent()) {
            runs.add(new SteadyRun(window));
            return;
        }
        run.get().add(window);
        last = window;
        Optional<String> unsteady = run.get().whyUnsteady();
        if (unsteady.isPresent()) {
            throw refusal(unsteady.get() + " Try again at a constant speed and load.");
        }
    }
}
